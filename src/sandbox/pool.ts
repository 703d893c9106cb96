/** The pool of pending transactions, with the daemon's rules and its words for breaking them. */
import { MINA_TOKEN_ID } from '../contracts/layout/record-token.ts';
import { OctaError } from '../domain/errors.ts';
import { accountId, type Account, type ChainState, type Transaction } from './state.ts';

const LEAST_FEE_NANO = 1_000_000n;

export function refusal(reason: string): OctaError {
  return new OctaError('sandbox-refused', `Couldn't send zkApp command: ${reason}`);
}

/** Adds the transaction, in the place of a pending one with its nonce and a lower fee. */
export function admit(state: ChainState, transaction: Transaction, slot: number): void {
  assertAdmissible(state, transaction, slot);
  const rival = rivalOf(state, transaction);
  if (rival) state.pool[state.pool.indexOf(rival)] = transaction;
  else state.pool.push(transaction);
}

export function assertAdmissible(state: ChainState, transaction: Transaction, slot: number): void {
  if (feeOf(transaction) < LEAST_FEE_NANO) {
    throw refusal(
      '(invalid "Some commands have one or more well-formedness errors: Insufficient fee ")',
    );
  }
  const reason = poolObjection(state, transaction, slot);
  if (reason) throw refusal(JSON.stringify([reason]));
}

/** Why the fee cannot be taken, after `ahead` of it have paid theirs. */
export function feeObjection(
  state: ChainState,
  transaction: Transaction,
  slot: number,
  ahead: Transaction[] = [],
): string | undefined {
  const { nonce, validUntil } = transaction.command.feePayer.body;
  const payer = payerOf(state, transaction);
  if (!payer) return 'Fee_payer_account_not_found';
  const { access, send, incrementNonce } = payer.permissions;
  if ([access, send, incrementNonce].some((auth) => auth === 'Proof' || auth === 'Impossible')) {
    return 'Fee_payer_not_permitted_to_send';
  }
  if (validUntil !== null && Number(validUntil) < slot) return 'Expired';
  if (Number(nonce) !== Number(payer.nonce) + ahead.length) return 'Invalid_nonce';
  const feesNano = [...ahead, transaction].reduce((sum, each) => sum + feeOf(each), 0n);
  return feesNano > BigInt(payer.balance) ? 'Insufficient_funds' : undefined;
}

/** Those that pay at least `leastFeeNano`, and do not wait behind one that pays less. */
export function payingEnough({ pool }: ChainState, leastFeeNano: bigint): Transaction[] {
  const heldUp = new Set<string>();
  return pool.filter((transaction) => {
    const { publicKey } = transaction.command.feePayer.body;
    if (feeOf(transaction) < leastFeeNano) heldUp.add(publicKey);
    return !heldUp.has(publicKey);
  });
}

export function pendingOf(state: ChainState, publicKey: string): Transaction[] {
  return state.pool.filter(({ command }) => command.feePayer.body.publicKey === publicKey);
}

export function payerOf(state: ChainState, { command }: Transaction): Account | undefined {
  const { publicKey } = command.feePayer.body;
  return state.accounts.get(accountId({ publicKey, tokenId: MINA_TOKEN_ID }));
}

export function feeOf({ command }: Transaction): bigint {
  return BigInt(command.feePayer.body.fee);
}

function poolObjection(
  state: ChainState,
  transaction: Transaction,
  slot: number,
): string | undefined {
  if (state.pool.some(({ hash }) => hash === transaction.hash)) return 'Duplicate';
  const queue = pendingOf(state, transaction.command.feePayer.body.publicKey);
  const rival = rivalOf(state, transaction);
  if (rival && feeOf(transaction) <= feeOf(rival)) return 'Insufficient_replace_fee';
  return feeObjection(
    state,
    transaction,
    slot,
    rival ? queue.slice(0, queue.indexOf(rival)) : queue,
  );
}

function rivalOf(state: ChainState, { command }: Transaction): Transaction | undefined {
  const { publicKey, nonce } = command.feePayer.body;
  return pendingOf(state, publicKey).find((other) => other.command.feePayer.body.nonce === nonce);
}
