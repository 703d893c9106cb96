import { spell } from '../text/amounts.ts';
import { readingsOf } from '../text/dates.ts';
import { directionOf, type Sample } from './layout.ts';
import * as words from './vocabulary.ts';

/** The columns of a header that have no role yet. */
export class FreeColumns {
  readonly names: string[];
  readonly sample: Sample;
  readonly #taken = new Set<number>();

  constructor(names: string[], sample: Sample) {
    this.names = names;
    this.sample = sample;
  }

  all = (): number[] => [...this.names.keys()].filter((i) => !this.#taken.has(i));
  is = (pattern: RegExp, i: number): boolean => pattern.test(this.names[i]!);
  holdsDates = (i: number): boolean => this.sample.share(i, readingsOf) > 0.3;
  holdsMoney = (i: number): boolean => this.sample.share(i, spell) > 0;
  isAside = (i: number): boolean =>
    this.is(words.NOT_AMOUNT, i) || (this.is(words.FOREIGN, i) && !this.is(words.BOOKED_AMOUNT, i));
  /** Whether it could be money that was booked, and not a rate, a date or a mark. */
  isBooked = (i: number): boolean =>
    !this.isAside(i) &&
    !this.holdsDates(i) &&
    this.sample.share(i, (cell) => cell !== '-' && directionOf(cell)) < 0.5;

  remove(...columns: (number | undefined)[]): void {
    for (const column of columns) if (column !== undefined) this.#taken.add(column);
  }

  /** Takes the first column that has the best of the names and passes the test. */
  take(patterns: RegExp[], test: (column: number) => boolean = () => true): number | undefined {
    for (const pattern of patterns) {
      const column = this.all().find((i) => this.is(pattern, i) && test(i));
      if (column === undefined) continue;
      this.#taken.add(column);
      return column;
    }
    return undefined;
  }
}
