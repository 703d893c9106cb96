/** The vertical scale of a chart of money. Floats are fine here: they only place marks. */

/** A level drawn across a chart. */
export interface Guide {
  kind: 'threshold' | 'second-threshold' | 'own';
  minor: bigint;
  label: string;
}

export interface Scale {
  /** Round levels, from the lowest to the highest, zero among them. */
  ticks: number[];
  /** Per cent from the top. */
  y(minor: bigint | number): number;
}

export function scaleOf(values: bigint[]): Scale {
  const numbers = values.map(Number);
  const [low, high] = [Math.min(0, ...numbers), Math.max(100, ...numbers)];
  const rough = (high - low) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= rough)! * power;
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step),
    y: (minor) => (100 * (last - Number(minor) / step)) / (last - first),
  };
}
