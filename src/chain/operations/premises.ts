/** What a proof takes for granted about the chain, kept so that it can be looked at again later. */
import { encodeFile } from '../../contracts/v2/layout/account-state.ts';
import type { CreditFile } from '../../domain/credit-file.ts';
import type { Offer } from '../../domain/offer.ts';
import type { LoanRecord } from '../../domain/record.ts';
import { fileOwnerOf, marketOf, paidOutNanoOf, tokenMovedBy } from '../actions.ts';
import type { Action, Filing } from '../actions.ts';
import type { Connection } from '../connection.ts';
import { assertHolds, assertNotClosed, assertNotPaused, check } from '../quote/checks.ts';
import { readContracts, readWallet } from '../read/accounts.ts';
import { readOffer } from '../read/offers.ts';
import { readRecord } from '../read/records.ts';
import { assertMovable, readToken } from '../read/tokens.ts';
import type { Premises, StoredOperation } from './stored.ts';

const AFTER_CLOSING = ['withdraw', 'repay', 'reject', 'cancel', 'register', 'refresh-file'];
/** An instant loan is a request, an approval and an acceptance. */
const REVISIONS_TAKEN: Partial<Record<StoredOperation['kind'], number>> = { borrow: 3 };

export function premisesOf(action: Action): Premises {
  const token = tokenMovedBy(action);
  const premises: Premises = token ? { token, opensTokenAccount: action.opensTokenAccount } : {};
  if ('address' in action)
    return { ...premises, creates: action.address, coSigner: action.address };
  if (paidOutNanoOf(action) > 0n) premises.payoutNano = String(paidOutNanoOf(action));
  if (!('record' in action)) return premises;

  premises.revision = action.record?.revision ?? 0;
  if ('statement' in action) premises.coSigner = action.statement.subject.publicKey;
  if ('slots' in action) premises.lastSlot = action.slots.until;
  else if (action.kind === 'accept') premises.lastSlot = action.record.deadlineSlot;

  const owner = fileOwnerOf(action);
  if (owner === undefined) return premises;
  const { file, refreshes = [] } = action as Filing;
  return {
    ...premises,
    file: { market: marketOf(action)!, ...owner, fingerprint: fingerprintOf(file) },
    revisions: Object.fromEntries(
      refreshes.map(({ offer, record }) => [offer.address, record.revision]),
    ),
  };
}

/** A proof takes time and may be kept for days. Throws if sending it would only waste the fee. */
export async function assertStillPossible(
  chain: Connection,
  { kind, offer: address, subject, sender, premises = {} }: StoredOperation,
  slot: number,
): Promise<void> {
  const { creates, revision, lastSlot = Infinity, payoutNano = 0, token, file } = premises;
  check(slot <= lastSlot, 'expired', 'The time in which this proof was valid has passed.');
  if (token !== undefined) {
    assertMovable(await readToken(chain, token));
    const { exists } = await readWallet(chain.node, sender, token);
    const message = "The wallet's account in the token has been opened since this was proved.";
    check(exists !== Boolean(premises.opensTokenAccount), 'account-changed', message);
  }
  if (creates !== undefined) {
    const [account] = await readContracts(chain.node, [creates]);
    return check(!account, 'address-in-use', 'This contract is already deployed.');
  }
  const offer = await readOffer(chain, address!);
  if (!AFTER_CLOSING.includes(kind)) assertNotClosed(offer);
  if (kind === 'request' || kind === 'borrow') assertNotPaused(offer);
  assertHolds(offer, BigInt(payoutNano));
  if (subject === undefined) return;

  const assertUnchanged = async (under: Offer, was: number | undefined): Promise<void> => {
    const now = (await readRecord(chain, under, subject))?.revision ?? 0;
    check(now === was, 'record-changed', 'The request or loan has changed since this was proved.');
  };
  await assertUnchanged(offer, revision);
  for (const [other, was] of Object.entries(premises.revisions ?? {})) {
    await assertUnchanged(await readOffer(chain, other), was);
  }
  if (file === undefined) return;
  const { readFile } = await import('../read/credit-file.ts');
  check(
    fingerprintOf(await readFile(chain, file)) === file.fingerprint,
    'file-changed',
    'The credit file has changed since this was proved, as by another loan. Start again.',
  );
}

function fingerprintOf(file: CreditFile | undefined): string {
  return file ? encodeFile(file).join(' ') : '';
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
  const offer = await readOffer(chain, address!);
  if (subject === undefined) {
    const { status, isListed } = offer;
    if (kind === 'close') return status === 'closed';
    const isDone = { pause: status === 'paused', resume: status === 'open', register: isListed };
    return isDone[kind as keyof typeof isDone] || undefined;
  }
  if (kind === 'refresh-file') return undefined;
  const record = await readRecord(chain, offer, subject);
  if (record === undefined || record.revision === premises.revision) return false;
  const isNext = record.revision === premises.revision! + (REVISIONS_TAKEN[kind] ?? 1);
  return isNext ? isResultOf(kind, record, sender) : undefined;
}

function isResultOf(kind: StoredOperation['kind'], record: LoanRecord, sender: string): boolean {
  const results: Partial<Record<typeof kind, boolean>> = {
    request: record.stage === 'requested' && record.borrower === sender,
    borrow: record.stage === 'active' && record.borrower === sender,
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
