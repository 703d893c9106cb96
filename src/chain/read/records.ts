/** One record, from its account. A deployer can leave anything under an offer before locking it. */
import { RECORD_PERMISSIONS } from '../../contracts/layout/permissions.ts';
import { recordTokenId } from '../../contracts/layout/record-token.ts';
import { OctaError } from '../../domain/errors.ts';
import type { Offer } from '../../domain/offer.ts';
import type { LoanRecord } from '../../domain/record.ts';
import type { Dealing } from '../actions.ts';
import type { Connection } from '../connection.ts';
import { layoutOf } from '../versions.ts';
import { readStates, type StateAccount } from './accounts.ts';
import { wrongPermissions } from './genuine.ts';

const UNREADABLE = 'It cannot be read: the contract did not write it.';
const WRONG_PERMISSIONS =
  'Its permissions are not those that the contract sets, so the contract did not write it, and it may be impossible to repay.';

/** `undefined` for a customer who is new to the offer. Throws if no transaction could change it. */
export async function readRecord(
  { node }: Connection,
  offer: Offer,
  subject: string,
): Promise<LoanRecord | undefined> {
  const [account] = await readStates(node, [subject], recordTokenId(offer.address));
  if (!account) return undefined;
  const record = layoutOf(offer).decodeRecord(account.zkappState ?? []);
  const wrong = wrongPermissions(account, RECORD_PERMISSIONS);
  if (record && !wrong.includes('access') && !wrong.includes('editState')) return record;
  throw new OctaError(
    'record-unreadable',
    'This offer holds an account for the customer that no genuine offer could have written.',
  );
}

/** With the doubt that the account itself gives cause for. */
export function dealingIn(account: StateAccount, offer: Offer): Dealing {
  const subject = account.publicKey;
  const record = layoutOf(offer).decodeRecord(account.zkappState ?? []);
  if (record === undefined) {
    return { offer, subject, record: blankRecord(subject), doubt: UNREADABLE, isUnreadable: true };
  }
  const isSound = wrongPermissions(account, RECORD_PERMISSIONS).length === 0;
  return { offer, subject, record, ...(!isSound && { doubt: WRONG_PERMISSIONS }) };
}

/** It claims nothing, so that a program that does not look at `doubt` counts nothing of it. */
function blankRecord(subject: string): LoanRecord {
  return {
    ...{ stage: 'closed', ending: 'cancelled', revision: 0, borrower: subject, bank: subject },
    ...{ requestedNano: 0n, requestedSlot: 0, provedThroughDay: 0, answers: 0 },
    ...{ offeredNano: 0n, deadlineSlot: 0, startSlot: 0, dueSlot: 0, lastPaidSlot: 0 },
    ...{ principalNano: 0n, interestDueNano: 0n, chargedDays: 0 },
    ...{ loansRepaidOnTime: 0, loansRepaidLate: 0 },
    ...{ totalBorrowedNano: 0n, totalInterestPaidNano: 0n },
  };
}
