/** Each consent, from the choice of a bank until its statement is fetched. All of it is in memory. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import pLimit, { type LimitFunction } from 'p-limit';
import type { SignedStatement } from '../../domain/statement.ts';
import { signStatement, type SigningKey } from '../sign.ts';
import type { Limits } from './limits.ts';
import { check, problemOf, type Problem } from './problems.ts';
import type { Bank, Provider, Visit } from './providers/provider.ts';
import { Expiring } from './secrets.ts';
import { attest, type Attested } from './statement.ts';

/** Where the customer came from, and what that site must hear again. */
export interface WayBack {
  returnUrl: string;
  state: string;
}

export type Outcome = { token: string } | { error: string };

export interface Consent extends WayBack {
  /** The hash of the cookie of the browser that began it. */
  browser: string;
  provider: Provider;
  bank: Bank;
  entriesRead: number;
  /** Once the customer is back from the bank. It never rejects. */
  outcome?: Promise<Outcome>;
}

export class Consents {
  readonly #key: SigningKey;
  readonly #limits: Limits;
  readonly #onFault: (problem: Problem) => void;
  readonly #underWay = new Expiring<Consent>();
  /** Compressed, since each may wait for minutes. */
  readonly #statements = new Expiring<Buffer>();
  readonly #readings = new Set<Promise<Outcome>>();
  readonly #reader: LimitFunction;
  readonly #processor = pLimit(1);
  readonly #closing = new AbortController();

  constructor(key: SigningKey, limits: Limits, onFault: (problem: Problem) => void) {
    [this.#key, this.#limits, this.#onFault] = [key, limits, onFault];
    this.#reader = pLimit(limits.readingsAtOnce);
  }

  /** Gives the id by which the bank's answer will name it. */
  open(consent: Omit<Consent, 'entriesRead'>): string {
    check(this.#underWay.size + this.#statements.size < this.#limits.consents, 'busy');
    return this.#underWay.add({ ...consent, entriesRead: 0 }, this.#limits.loginMs);
  }

  find(id: string): Consent | undefined {
    return this.#underWay.get(id);
  }

  forget(id: string): void {
    this.#underWay.take(id);
  }

  /** Starts to read the account, once. */
  read(id: string, code: string, customer: Pick<Visit, 'address' | 'headers'>): Promise<Outcome> {
    const consent = this.find(id)!;
    if (consent.outcome) return consent.outcome;
    const { readingMs, statementMs } = this.#limits;
    this.#underWay.keep(id, readingMs + statementMs);
    const visit = {
      ...customer,
      signal: AbortSignal.any([AbortSignal.timeout(readingMs), this.#closing.signal]),
      onEntries: (count: number) => void (consent.entriesRead = count),
    };
    const outcome = this.#reader(async (): Promise<Outcome> => {
      const histories = await consent.provider.read(code, consent.bank, visit);
      const packed = await this.#inTurn(() => deflateRawSync(JSON.stringify(attest(histories))));
      return { token: this.#statements.add(packed, statementMs) };
    }).catch((error: unknown) => {
      const problem = problemOf(error);
      this.#onFault(problem);
      return { error: problem.message };
    });
    this.#readings.add(outcome);
    void outcome.then(() => this.#readings.delete(outcome));
    return (consent.outcome = outcome);
  }

  hasStatement(token: string): boolean {
    return this.#statements.get(token) !== undefined;
  }

  /** The token works once. */
  async sign(token: string, holder: string): Promise<SignedStatement | undefined> {
    const packed = this.#statements.take(token);
    if (!packed) return undefined;
    return this.#inTurn(() => {
      const { statement, customerId }: Attested = JSON.parse(inflateRawSync(packed).toString());
      return signStatement(statement, this.#key, { holder, customerId });
    });
  }

  /** Cuts the readings off, and waits until each has ended its consent. */
  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.all(this.#readings);
  }

  /** Long computations go one at a time, with other requests answered between them. */
  #inTurn<T>(work: () => T): Promise<T> {
    return this.#processor(() => nextTurn().then(work));
  }
}
