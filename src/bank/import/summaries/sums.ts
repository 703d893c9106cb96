/** The arithmetic by which a row shows itself to be a balance or a total of the other rows. */
import { abs } from '../../../domain/integers.ts';
import type { Entry, Micros } from '../section.ts';

/** Rows are known by their places in the list. */
export interface Finding {
  places: number[];
  /** How many digits agree where only words or chance could otherwise explain it. */
  digits: number;
  opening?: Micros;
  /** Rows that call themselves balances, and do not fit `opening`. */
  misfits: number[];
}

/** The balances that a file gives apart from its rows. */
export interface Stated {
  opening?: Micros;
  closing?: Micros;
}

interface Sum {
  amount: Micros;
  count: number;
}

/** Money in and money out. */
type Sides = [Sum, Sum];
type Range = [from: number, to: number];

export class SummarySums {
  readonly #rows: Entry[];
  readonly #sure: number[];
  readonly #isWorded: (place: number) => boolean;
  readonly #stated: Stated;
  readonly #all: Running;
  /** The places of each day and each month, by the start of their dates. */
  readonly #ranges = new Map<string, Range>();

  /** `rows` are oldest first. Those at `sure` are balances whatever the sums say. */
  constructor(rows: Entry[], sure: number[], isWorded: (place: number) => boolean, stated: Stated) {
    [this.#rows, this.#sure, this.#isWorded, this.#stated] = [rows, sure, isWorded, stated];
    this.#all = new Running(rows);
    for (const [i, { date }] of rows.entries()) {
      if (date === rows[i + 1]?.date && date === rows[i - 1]?.date) continue;
      for (const key of [date, date.slice(0, 7)]) {
        this.#ranges.set(key, [this.#ranges.get(key)?.[0] ?? i, i + 1]);
      }
    }
  }

  /** Undefined unless each of the rows at `places` is a balance or a total of the rest. */
  test(places: number[]): Finding | undefined {
    const all = [...this.#sure, ...places].sort((a, b) => a - b);
    const left = new Running(all.map((i) => this.#rows[i]!));
    const rest = ([from, to]: Range): Sides =>
      minus(this.#all.over(from, to), left.over(rank(all, from), rank(all, to)));

    const { opening, balances } = this.#agreeingBalances(all, rest);
    let digits = 0;
    let previous = this.#stated.opening === opening ? opening : undefined;
    for (const value of balances.values()) {
      if (previous !== undefined && value !== previous) digits += digitsOf(value);
      previous = value;
    }
    const isConfirmed = balances.size + Number(this.#stated.opening === opening) > 1;

    for (const place of places) {
      if (isConfirmed && balances.has(place)) continue;
      const { amount } = this.#rows[place]!;
      if (this.#isWorded(place) && amount === this.#stated.closing) continue;
      const total = this.#totalsAround(place, rest).find((sum) =>
        this.#isWorded(place) ? abs(sum.amount) === abs(amount) : sum.amount === amount,
      );
      if (!total) return undefined;
      // A total of one row is also what any repeated payment looks like.
      digits += total.count > 1 ? digitsOf(amount) + Number(total.count > 2) : Math.sign(digits);
    }
    return {
      places,
      digits: places.every(this.#isWorded) ? Infinity : digits,
      opening: isConfirmed || this.#sure.length === 1 ? opening : undefined,
      misfits: this.#sure.filter((place) => !balances.has(place)),
    };
  }

  /** The opening balance that most rows lead back to, and those rows with the balance they state. */
  #agreeingBalances(
    places: number[],
    rest: (range: Range) => Sides,
  ): { opening?: Micros; balances: Map<number, Micros> } {
    const votes = new Map<Micros, Map<number, Micros>>();
    for (const place of places) {
      const { date, amount, balance } = this.#rows[place]!;
      const value = this.#isWorded(place) ? (balance ?? amount) : amount;
      // A day's balance may stand above the day's entries or below them.
      for (const end of [place, ...this.#ranges.get(date)!]) {
        const opening = value - net(rest([0, end])).amount;
        votes.set(opening, (votes.get(opening) ?? new Map()).set(place, value));
      }
    }
    const weight = ([opening, { size }]: [Micros, Map<number, Micros>]): number =>
      size + (opening === this.#stated.opening ? 1.5 : 0);
    const [opening, balances = new Map()] =
      [...votes].sort((a, b) => weight(b) - weight(a))[0] ?? [];
    return { opening, balances };
  }

  /** Of the whole list, of what comes before the row, of its month and of its day. */
  #totalsAround(place: number, rest: (range: Range) => Sides): Sum[] {
    const { date } = this.#rows[place]!;
    const ranges: Range[] = [
      [0, this.#rows.length],
      [0, place],
      this.#ranges.get(date.slice(0, 7))!,
      this.#ranges.get(date)!,
    ];
    return ranges.map(rest).flatMap((sides) => [...sides, net(sides)]);
  }
}

/** Sums over any range of a list, each at the cost of a subtraction. */
class Running {
  readonly #amounts: [Micros[], Micros[]] = [[0n], [0n]];
  readonly #credits = [0];

  constructor(rows: Entry[]) {
    const [ins, outs] = this.#amounts;
    for (const [i, { amount }] of rows.entries()) {
      ins.push(amount > 0n ? ins[i]! + amount : ins[i]!);
      outs.push(amount > 0n ? outs[i]! : outs[i]! + amount);
      this.#credits.push(this.#credits[i]! + Number(amount > 0n));
    }
  }

  over(from: number, to: number): Sides {
    const [ins, outs] = this.#amounts;
    const credits = this.#credits[to]! - this.#credits[from]!;
    return [
      { amount: ins[to]! - ins[from]!, count: credits },
      { amount: outs[to]! - outs[from]!, count: to - from - credits },
    ];
  }
}

function minus(a: Sides, b: Sides): Sides {
  const side = (i: 0 | 1): Sum => ({
    amount: a[i].amount - b[i].amount,
    count: a[i].count - b[i].count,
  });
  return [side(0), side(1)];
}

function net([ins, outs]: Sides): Sum {
  return { amount: ins.amount + outs.amount, count: ins.count + outs.count };
}

/** How many of the sorted numbers are below `limit`. */
function rank(sorted: number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Round amounts agree by chance far more often. */
function digitsOf(amount: Micros): number {
  return String(abs(amount)).replace(/0+$/, '').length;
}
