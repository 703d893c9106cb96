/** The node's reasons for refusing or failing a transaction, in plain words. */
import type { Operation } from '../client-types.ts';

export type Problem = NonNullable<Operation['problem']>;

/** The first that matches is the cause; the rest of a failed transaction is only `Cancelled`. */
const FAILURES: [RegExp, string][] = [
  [/valid_while|protocol_state/i, 'it reached a block outside the time in which it was valid'],
  [
    /app_state/i,
    'someone else changed the request, the loan, the offer, its token or the credit file first',
  ],
  [/is_new/i, 'the address was taken by then'],
  [
    /overflow|insufficient|minimum_balance/i,
    'the wallet or the offer held too little by the time it reached a block',
  ],
  [
    /fee_excess/i,
    'its amounts did not add up, as when an account that it pays for was created in the meantime',
  ],
  [/verification_key/i, 'the contract has another verification key than it was proved for'],
  [/not_permitted/i, "an account's permissions forbid it; the wallet must be able to receive MINA"],
];

export function failureOf(reasons: string[]): Problem {
  // The archive gives the numbers of its own database's rows, which mean nothing outside it.
  const causes = reasons
    .filter((reason) => /[a-z]/i.test(reason) && reason !== 'Cancelled')
    .join(', ');
  const cause =
    FAILURES.find(([pattern]) => pattern.test(causes))?.[1] ??
    (causes ? `the chain gave the reason ${causes}` : 'an explorer may still show why');
  return {
    code: 'failed-in-block',
    message: `The transaction failed: ${cause}. Only the fee was paid.`,
  };
}

const REFUSALS: [RegExp, code: string, cause: string][] = [
  [
    /invalid[_ ](proof|signature)|verification[_ ]failed|failed to verify|stale verification key/i,
    'transaction-invalid',
    'its proof or a signature does not verify',
  ],
  [/insufficient_replace_fee/i, 'nonce-in-use', 'another transaction is waiting with its nonce'],
  [/nonce/i, 'nonce-invalid', "its nonce is not the wallet's next"],
  [/insufficient_funds|account_not_found/i, 'balance-too-low', 'the wallet cannot pay the fee'],
  [/insufficient[_ ]fee/i, 'fee-too-low', 'its fee is too low; raise it in the wallet'],
  [/not_permitted_to_send/i, 'payer-not-permitted', "the wallet's permissions forbid it to pay"],
  [/after_slot_tx_end/i, 'chain-halted', 'the chain takes none until its hard fork is over'],
  [/expired/i, 'signature-expired', "the wallet's time limit on it has passed"],
];

export function refusalOf(message: string): Problem {
  const [, code = 'refused', cause = message.slice(0, 300).replace(/\.$/, '')] =
    REFUSALS.find(([pattern]) => pattern.test(message)) ?? [];
  return { code, message: `The node refused the transaction: ${cause}.` };
}

/** The node has it already, or is too busy or too far behind to judge it. */
const NO_VERDICT = /duplicate|overloaded|exceeded capacity|transition frontier|bootstrapping/i;

export function isVerdict(message: string): boolean {
  return /couldn't send/i.test(message) && !NO_VERDICT.test(message);
}
