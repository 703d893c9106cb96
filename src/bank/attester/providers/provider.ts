/** What the attester needs of an open-banking provider. Whatever it cannot give in full, it throws. */
import type { IncomingHttpHeaders } from 'node:http';
import type { Entry, Micros } from '../../import/section.ts';
import type { Limits } from '../limits.ts';
import { check, Problem, type ProblemCode } from '../problems.ts';

export interface Provider {
  name: string;
  banks(): Promise<Bank[]>;
  /** The login ends at `callbackUrl`, with `state` and a `code` or an `error`. */
  begin(bank: Bank, callbackUrl: string, state: string): Promise<Login>;
  /** Reads each of the customer's own current accounts, and ends the consent whatever happens. */
  read(code: string, bank: Bank, visit: Visit): Promise<History[]>;
}

export interface ProviderOptions {
  limits: Limits;
  /** Only the published key signs test data, since its signature vouches for nothing anyway. */
  acceptsSandbox: boolean;
  onFault(problem: Problem): void;
}

export interface Bank {
  /** ISO 3166. */
  country: string;
  name: string;
  /** It stands for every bank of its country, and the provider asks which. */
  isAny?: boolean;
}

/** A page of the bank's, or Plaid's own dialog. */
export type Login = { url: string } | { linkToken: string };

/** The customer, who is waiting. */
export interface Visit {
  address: string;
  headers: IncomingHttpHeaders;
  signal: AbortSignal;
  onEntries(count: number): void;
}

export interface History {
  /** The same after any later consent. */
  customerId: string;
  /** The bank, and the end of the account's number. */
  label: string;
  currency: string;
  owners: string[];
  /** Every account that the consent showed. */
  ownAccounts: string[];
  /** All that were booked up to the balance, in the provider's order. */
  entries: Entry[];
  balance: Micros;
  /** The last day that was over when the balance was struck. */
  lastDay: string;
}

/** The accounts without an objection. Where there is none, the objection nearest to success. */
export function usable<T>(
  accounts: T[],
  objectionTo: (account: T) => ProblemCode | undefined,
  limits: Limits,
): T[] {
  const objections = accounts.map(objectionTo);
  const passed = accounts.filter((_, i) => !objections[i]);
  if (passed.length === 0) {
    throw new Problem(objections.find((code) => code !== 'not-current') ?? 'not-current');
  }
  check(passed.length <= limits.accounts, 'many-accounts');
  return passed;
}
