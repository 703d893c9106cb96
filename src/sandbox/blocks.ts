/** Making blocks. Each function changes the state it is given. */
import { messageOf } from '../domain/errors.ts';
import { labelHash } from './encodings.ts';
import type { Applied, applyCommand } from './ledger/apply.ts';
import { feeObjection, feeOf, payerOf } from './pool.ts';
import {
  accountId,
  BLOCKS_KEPT,
  tipOf,
  type BlockHeader,
  type ChainEvent,
  type ChainState,
  type Receipt,
  type Transaction,
} from './state.ts';

/** Takes these from the pool into a new block. Returns why any were dropped instead, by hash. */
export function produceBlock(
  state: ChainState,
  chosen: Transaction[],
  slot: number,
  apply: typeof applyCommand,
): Map<string, string> {
  const parent = tipOf(state);
  const block = { ...headerAt(state, parent.height + 1, slot), parentHash: parent.stateHash };
  const transactions: Transaction[] = [];
  const dropped = new Map<string, string>();

  state.pool = state.pool.filter((transaction) => !chosen.includes(transaction));
  for (const transaction of chosen) {
    try {
      const objection = feeObjection(state, transaction, slot);
      if (objection) throw new Error(JSON.stringify([objection]));
      const { accounts, failures } = transaction.isDoomed
        ? chargeFeeOnly(state, transaction)
        : apply(transaction.command, state.accounts, block);
      for (const account of accounts) state.accounts.set(accountId(account), account);
      if (!failures) state.events.push(...eventsOf(transaction, block, transactions.length));
      transactions.push({ ...withoutProofs(transaction), failures });
    } catch (error) {
      dropped.set(transaction.hash, messageOf(error));
    }
  }
  state.receipts.push(...transactions.map((included) => receiptOf(included, block.height)));
  state.blocks = [...state.blocks, { ...block, transactions }].slice(-BLOCKS_KEPT);
  return dropped;
}

/** Adds empty blocks, spread evenly up to `lastSlot`. Only those that a node keeps are made. */
export function addEmptyBlocks(state: ChainState, count: number, lastSlot: number): void {
  const start = tipOf(state);
  for (let step = Math.max(1, count - BLOCKS_KEPT); step <= count; step++) {
    const slot = start.slot + Math.ceil(((lastSlot - start.slot) * step) / count);
    const header = headerAt(state, start.height + step, slot);
    state.blocks.push({ ...header, parentHash: tipOf(state).stateHash, transactions: [] });
  }
  state.blocks = state.blocks.slice(-BLOCKS_KEPT);
}

function headerAt(
  state: ChainState,
  height: number,
  slot: number,
): Omit<BlockHeader, 'parentHash'> {
  return { height, slot, stateHash: labelHash('state', `${state.forkId}/${height}`) };
}

/** What losing a race for an account's state looks like. */
function chargeFeeOnly(state: ChainState, transaction: Transaction): Applied {
  const payer = payerOf(state, transaction)!;
  const balance = String(BigInt(payer.balance) - feeOf(transaction));
  const reasons = transaction.command.accountUpdates.map((_, index) => [
    index === 0 ? 'Account_app_state_0_precondition_unsatisfied' : 'Cancelled',
  ]);
  return {
    accounts: [{ ...payer, balance, nonce: String(Number(payer.nonce) + 1) }],
    failures: [[], ...reasons],
  };
}

function eventsOf(
  { hash, command }: Transaction,
  block: BlockHeader,
  sequenceNumber: number,
): ChainEvent[] {
  const origin = { block, transactionHash: hash, memo: command.memo, sequenceNumber };
  return command.accountUpdates.flatMap(({ body }, updateIndex) => {
    const { isProved, isSigned } = body.authorizationKind;
    const authorizationKind = isProved ? 'Proof' : isSigned ? 'Signature' : 'None_given';
    const emitter = { address: body.publicKey, tokenId: body.tokenId, updateIndex };
    return body.events.map((data): ChainEvent => ({
      ...origin,
      ...emitter,
      authorizationKind,
      data,
    }));
  });
}

function receiptOf({ hash, command, failures }: Transaction, height: number): Receipt {
  const { publicKey: feePayer, fee } = command.feePayer.body;
  const status = failures ? 'failed' : 'applied';
  // The archive gives the ids of rows in its database, and not what they say.
  const failureReason = failures
    ?.flatMap((reasons, update) => (reasons.length > 0 ? update + 1 : []))
    .reverse()
    .join();
  return { height, hash, feePayer, fee, memo: command.memo, status, failureReason };
}

function withoutProofs({ hash, command }: Transaction): Transaction {
  const accountUpdates = command.accountUpdates.map(({ body, authorization }) => ({
    body,
    authorization: { ...authorization, proof: null },
  }));
  return { hash, command: { ...command, accountUpdates } };
}
