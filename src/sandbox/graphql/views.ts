/** Accounts, blocks and transactions in the shapes of the node's schema. Numbers go as strings. */
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import { encodeReceipt } from '../../domain/keys.ts';
import { encodeHash } from '../encodings.ts';
import { pendingOf } from '../pool.ts';
import {
  accountId,
  slotStartMs,
  tipOf,
  type Account,
  type Block,
  type ChainState,
  type Transaction,
} from '../state.ts';

export const SLOTS_PER_EPOCH = 7140;

/** There is no consensus here. What it would compute is zero, as the ledger's preconditions see it. */
const NO_LEDGER = encodeHash('ledger', 0n);
const NO_EPOCH = {
  ledger: { hash: NO_LEDGER, totalCurrency: '0' },
  seed: encodeHash('epochSeed', 0n),
  startCheckpoint: encodeHash('state', 0n),
  lockCheckpoint: encodeHash('state', 0n),
  epochLength: '0',
};

export function accountView(state: ChainState, account: Account | undefined): object | null {
  if (!account) return null;
  const { publicKey, tokenId, delegate, timing, zkapp } = account;
  const { height, slot, stateHash } = tipOf(state);
  const locked = lockedNano(account, slot);
  return {
    ...account,
    token: tokenId,
    balance: {
      total: account.balance,
      locked: String(locked),
      liquid: String(BigInt(account.balance) - locked),
      blockHeight: String(height),
      stateHash,
    },
    inferredNonce: () => {
      const pending = tokenId === MINA_TOKEN_ID ? pendingOf(state, publicKey) : [];
      return String(Number(account.nonce) + pending.length);
    },
    delegateAccount: () =>
      delegate &&
      accountView(state, state.accounts.get(accountId({ publicKey: delegate, tokenId }))),
    timing: timing.isTimed ? timing : {},
    receiptChainHash: () => encodeReceipt(BigInt(account.receiptChainHash)),
    votingFor: () => encodeReceipt(BigInt(account.votingFor)),
    zkappState: zkapp?.appState,
    provedState: zkapp?.provedState,
    actionState: zkapp?.actionState,
    zkappUri: zkapp?.zkappUri,
    verificationKey: zkapp?.verificationKey && {
      verificationKey: zkapp.verificationKey.data,
      hash: zkapp.verificationKey.hash,
    },
  };
}

export function slotView(state: ChainState, slot: number): Record<string, string> {
  return {
    epoch: String(Math.floor(slot / SLOTS_PER_EPOCH)),
    slot: String(slot % SLOTS_PER_EPOCH),
    globalSlot: String(slot),
    startTime: String(slotStartMs(state, slot)),
    endTime: String(slotStartMs(state, slot + 1)),
  };
}

export function blockView(state: ChainState, block: Block): object {
  const { epoch, slot, startTime: date } = slotView(state, block.slot);
  return {
    stateHash: block.stateHash,
    commandTransactionCount: block.transactions.length,
    transactions: { zkappCommands: () => block.transactions.map(transactionView) },
    protocolState: {
      previousStateHash: block.parentHash,
      blockchainState: {
        date,
        utcDate: date,
        snarkedLedgerHash: NO_LEDGER,
        stagedLedgerHash: NO_LEDGER,
        stagedLedgerProofEmitted: false,
      },
      consensusState: {
        blockHeight: String(block.height),
        blockchainLength: String(block.height),
        slot,
        slotSinceGenesis: String(block.slot),
        epoch,
        epochCount: epoch,
        minWindowDensity: '0',
        totalCurrency: '0',
        stakingEpochData: NO_EPOCH,
        nextEpochData: NO_EPOCH,
      },
    },
  };
}

export function transactionView(transaction: Transaction): object {
  return {
    id: idOf(transaction),
    hash: transaction.hash,
    zkappCommand: transaction.command,
    // The daemon lists the last update first.
    failureReason: transaction.failures
      ?.map((failures, index) => ({ index: String(index), failures }))
      .filter(({ failures }) => failures.length > 0)
      .reverse(),
  };
}

/** Opaque, and not the hash: a client that mixes the two up should fail here as it would on Mina. */
export function idOf({ hash }: Transaction): string {
  return btoa(hash);
}

function lockedNano({ timing, balance }: Account, slot: number): bigint {
  if (!timing.isTimed) return 0n;
  const sinceCliff = BigInt(slot) - BigInt(timing.cliffTime);
  const periods = sinceCliff / BigInt(timing.vestingPeriod);
  const vested =
    sinceCliff < 0n ? 0n : BigInt(timing.cliffAmount) + periods * BigInt(timing.vestingIncrement);
  const locked = BigInt(timing.initialMinimumBalance) - vested;
  return locked < 0n ? 0n : locked > BigInt(balance) ? BigInt(balance) : locked;
}
