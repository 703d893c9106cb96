/** Why no statement is signed, in words for the customer. None holds anything that a provider said. */
import { OctaError } from '../../domain/errors.ts';

const PROBLEMS = {
  'bad-return':
    'The site that sent you here is not one that this attester serves. Go back, and tell whoever runs that site.',
  'bad-request':
    'This link or form is incomplete. Go back to the app, and connect your bank again.',
  'no-cookie':
    'This is not the browser in which you began, or it blocks cookies. Allow cookies for this site, go back to the app in this browser, and connect your bank again.',
  expired: 'This login is used up or too old. Go back to the app, and connect your bank again.',
  'unknown-bank': 'This attester cannot reach that bank. Go back, and choose one from the list.',
  busy: 'The attester is busy. Try again in a few minutes.',
  declined: 'The bank gave no consent, so nothing was read. Connect again, and approve the access.',
  'login-needed': 'Your bank ended the session early. Connect again, and log in once more.',
  'rate-limited': 'Your bank or its provider allows no more readings just now. Try again later.',
  timeout: 'Your bank did not answer in time. Try again in a few minutes.',
  'provider-failed': 'Your bank or its provider reported an error. Try again in a few minutes.',
  sandbox:
    'The provider is giving test data, which this attester does not sign. Tell whoever runs it.',
  'signing-key-expired':
    'This attester’s signing key has expired, so it reads no account. Tell whoever runs it.',
  'not-current':
    'Only a current account can be signed, and not a card, a loan or savings. Connect again, and share your current account.',
  'not-own':
    'An account that is joint, a business’s, a minor’s or someone else’s cannot be signed. Connect one that is yours alone.',
  'no-identity':
    'Your bank gave no lasting number for the account, so a credit history could not follow it. Try another account or bank.',
  'many-accounts': 'Too many accounts were shared. Connect again, and share only the main one.',
  'no-balance':
    'Your bank gave no booked balance, so daily balances cannot be worked out. Try another account or bank.',
  'balance-moved': 'A payment was booked while the account was being read. Connect again.',
  'no-entries': 'The account has no entries from before today. Connect the one that you use most.',
  incomplete:
    'Your bank’s answer was incomplete or did not add up, and a part is never signed as the whole. Try again later, or with another account.',
  'too-large': 'The account has more entries than this attester reads. Try another account.',
  fault: 'The attester had a fault of its own. Try again later.',
} as const;

export type ProblemCode = keyof typeof PROBLEMS;

export class Problem extends OctaError {
  /** For the operator's log: a provider's error code or the name of a check, and never data. */
  readonly detail: string;

  constructor(code: ProblemCode, detail = '') {
    super(code, PROBLEMS[code]);
    this.detail = detail;
  }
}

export function check(holds: unknown, code: ProblemCode, detail?: string): asserts holds {
  if (!holds) throw new Problem(code, detail);
}

/** Any other error's message could quote an account, so only the place where it was thrown is kept. */
export function problemOf(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof OctaError) {
    const { code } = error;
    return code === 'signing-key-expired' ? new Problem(code) : new Problem('incomplete', code);
  }
  const place = /^ +at .*?([\w.-]+\.[jt]s:\d+)/m.exec(String(Object(error).stack));
  return new Problem('fault', place?.[1]);
}
