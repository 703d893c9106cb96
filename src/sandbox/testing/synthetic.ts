/** Version 1's offers, records and announcements for `putAccounts` and `putEvents`, with no transaction. */
import { encodeOffer, encodeRecord, type OfferState } from '../../contracts/v1/account-state.ts';
import { LOCKED_PERMISSIONS, RECORD_PERMISSIONS } from '../../contracts/layout/permissions.ts';
import { pinnedKey } from '../../contracts/layout/pinned-keys.ts';
import type { LoanRecord } from '../../domain/record.ts';
import { SANDBOX_INDEX } from '../accounts.ts';
import { newAccount } from '../new-account.ts';
import { eventOf, type PlantedEvent } from '../planted.ts';
import type { Account } from '../state.ts';

export function offerAccount(address: string, offer: OfferState, balanceNano: bigint): Account {
  return newAccount({
    publicKey: address,
    balanceNano,
    state: encodeOffer(offer),
    permissions: LOCKED_PERMISSIONS,
    verificationKey: pinnedKey('Loan', 'testnet'),
  });
}

/** `tokenId` is the offer's `recordTokenId`. */
export function recordAccount(tokenId: string, subject: string, record: LoanRecord): Account {
  const state = encodeRecord(record);
  return newAccount({ publicKey: subject, tokenId, state, permissions: RECORD_PERMISSIONS });
}

export function announcement(
  offer: string,
  announcer: string,
  index = SANDBOX_INDEX.publicKey,
): PlantedEvent {
  return eventOf(index, [offer, announcer]);
}

/** The event of a subject's request to an offer. */
export function requestEvent(offer: string, subject: string): PlantedEvent {
  return eventOf(offer, [subject]);
}
