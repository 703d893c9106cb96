/** What a proof takes for granted about the chain, kept so that it can be looked at again later. */
import { OctaError } from '../../domain/errors.ts';
import type { LoanRecord } from '../../domain/record.ts';
import type { Action } from '../actions.ts';
import type { Connection } from '../connection.ts';
import { assertHolds, assertNotClosed, assertNotPaused, check } from '../quote/checks.ts';
import { readContracts } from '../read/accounts.ts';
import { readOffer } from '../read/offers.ts';
import { readRecord } from '../read/records.ts';
import type { Premises, StoredOperation } from './stored.ts';

const AFTER_CLOSING = ['withdraw', 'repay', 'reject', 'cancel', 'register'];

export function premisesOf(action: Action): Premises {
  if ('address' in action) return { creates: action.address, coSigner: action.address };
  if (action.kind === 'withdraw' || action.kind === 'close') {
    return { payoutNano: String(action.amountNano) };
  }
  if (!('record' in action)) return {};
  const revision = action.record?.revision ?? 0;
  switch (action.kind) {
    case 'request':
      return {
        revision,
        lastSlot: action.slots.until,
        coSigner: action.statement.subject.publicKey,
      };
    case 'repay':
      return { revision, lastSlot: action.slots.until };
    case 'accept': {
      const { deadlineSlot, offeredNano } = action.record;
      return { revision, lastSlot: deadlineSlot, payoutNano: String(offeredNano) };
    }
    default:
      return { revision };
  }
}

/** A proof takes time and may be kept for days. Throws if sending it would only waste the fee. */
export async function assertStillPossible(
  chain: Connection,
  { kind, offer: address, subject, premises = {} }: StoredOperation,
  slot: number,
): Promise<void> {
  const { creates, revision, lastSlot = Infinity, payoutNano = 0 } = premises;
  check(slot <= lastSlot, 'expired', 'The time in which this proof was valid has passed.');
  if (creates !== undefined) {
    const [account] = await readContracts(chain.node, [creates]);
    return check(!account, 'address-in-use', 'This contract is already deployed.');
  }
  const offer = await readOffer(chain, address!);
  if (!AFTER_CLOSING.includes(kind)) assertNotClosed(offer);
  if (kind === 'request') assertNotPaused(offer);
  assertHolds(offer, BigInt(payoutNano));
  if (subject === undefined) return;
  if (((await readRecord(chain, offer.address, subject))?.revision ?? 0) !== revision) {
    throw new OctaError('record-changed', 'The request or loan has changed since this was proved.');
  }
}

/**
 * For a transaction whose nonce is used and whose block is out of reach: whether the accounts show
 * that it worked, or `undefined` if they could look the same either way.
 */
export async function hasTakenEffect(
  chain: Connection,
  { kind, offer: address, subject, sender, premises = {} }: StoredOperation,
): Promise<boolean | undefined> {
  if (premises.creates) return (await readContracts(chain.node, [premises.creates]))[0] !== null;
  if (subject === undefined) {
    const { status } = await readOffer(chain, address!);
    if (kind === 'close') return status === 'closed';
    const isDone = kind === 'pause' ? status === 'paused' : kind === 'resume' && status === 'open';
    return isDone || undefined;
  }
  const record = await readRecord(chain, address!, subject);
  if (record === undefined || record.revision === premises.revision) return false;
  return record.revision === premises.revision! + 1 ? isResultOf(kind, record, sender) : undefined;
}

function isResultOf(kind: StoredOperation['kind'], record: LoanRecord, sender: string): boolean {
  const results: Partial<Record<typeof kind, boolean>> = {
    request: record.stage === 'requested' && record.borrower === sender,
    answer: record.stage === 'requested',
    'ask-for-more': record.stage === 'more-asked',
    approve: record.stage === 'offered',
    reject: record.ending === 'rejected',
    cancel: record.ending === 'cancelled',
    accept: record.stage === 'active',
    repay: true,
  };
  return results[kind] ?? false;
}
