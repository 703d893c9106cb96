/** Bounds on the attester's work. Past any of them it refuses at once. docs/attester.md lists them. */

export const LIMITS = {
  /** From the choice of a bank until the statement is fetched or forgotten. */
  consents: 1_000,
  /** The rest wait their turn. */
  readingsAtOnce: 32,
  loginMs: 15 * 60_000,
  readingMs: 5 * 60_000,
  statementMs: 10 * 60_000,
  callMs: 30_000,
  /** Of one reply, and of all the replies for one consent. */
  replyBytes: 16 * 2 ** 20,
  consentBytes: 64 * 2 ** 20,
  pages: 1_000,
  entries: 50_000,
  accounts: 5,
  /** Before the second look for a report that a provider is still making. It then doubles. */
  firstPollMs: 500,
  /** How long a visit to the callback waits for the reading before it shows progress. */
  patienceMs: 1_500,
};

export type Limits = typeof LIMITS;

/** Twelve complete months, and a month more, since a statement starts at its first entry. */
export const DAYS_ASKED = 430;
