/** Anyone can deploy our verification key. What tells a real contract from a look-alike. */
import { decodeOffer } from '../../contracts/v1/account-state.ts';
import { LOCKED_PERMISSIONS, type PermissionTable } from '../../contracts/layout/permissions.ts';
import {
  PINNED_KEYS,
  type CircuitName,
  type SigningDomain,
} from '../../contracts/layout/pinned-keys.ts';
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import type { Offer } from '../../domain/offer.ts';
import { anchorOf, SLOTS_PER_DAY, type ChainClock } from '../../domain/slots.ts';
import type { ContractAccount, StateAccount } from './accounts.ts';

/** Mesa's. Under any other, the deploy key may replace the verification key. */
export const TRANSACTION_VERSION = 4;
/** Freshness is counted in days, so an anchor that is less than a day out changes little. */
export const MAX_DRIFT_SLOTS = SLOTS_PER_DAY;

/** Why the account is no locked contract of this circuit, to follow "This is not an offer:". */
export function flawOf(
  account: ContractAccount,
  circuit: CircuitName,
  domain: SigningDomain,
): string | undefined {
  const { verificationKey, permissions, timing, tokenId } = account;
  if (verificationKey === null) return 'the account holds no contract';
  const isPinned = PINNED_KEYS.some(
    (key) => key.circuit === circuit && key.domain === domain && key.hash === verificationKey.hash,
  );
  if (!isPinned || tokenId !== MINA_TOKEN_ID) return 'the account holds a different contract';

  const wrong = wrongPermissions(account, LOCKED_PERMISSIONS);
  if (wrong.length > 0) return `its permissions are not locked (${wrong[0]})`;
  const lock = permissions?.setVerificationKey;
  if (typeof lock === 'object' && lock.txnVersion !== TRANSACTION_VERSION) {
    return 'it dates from another version of Mina, so its deploy key can replace the contract';
  }
  return timing.initialMinimumBalance === null ? undefined : 'its funds are locked by a schedule';
}

/** The names of those that differ from the table's. */
export function wrongPermissions({ permissions }: StateAccount, table: PermissionTable): string[] {
  return Object.entries(table).flatMap(([name, required]) => {
    const actual = permissions?.[name];
    return (typeof actual === 'object' ? actual.auth : actual) === required ? [] : name;
  });
}

/** The offer that the account holds, or why it holds none. */
export function offerIn(account: ContractAccount, domain: SigningDomain): Offer | string {
  const flaw = flawOf(account, 'Loan', domain);
  if (flaw !== undefined) return flaw;
  const state = decodeOffer(account.zkappState ?? []);
  if (state === undefined) return 'its state is not one that an offer can have';
  return { ...state, address: account.publicKey, balanceNano: account.balance.total };
}

/**
 * Whether the offer's calendar disagrees with the chain's, by its lender's choice or because the
 * chain has halted since. The anchor decides only which statements are fresh, so such an offer is
 * not advertised and takes no requests. Its loans run on slots: they still count as history and
 * can be repaid, and its lender can still withdraw.
 */
export function isOutOfStep(offer: Offer, clock: ChainClock): boolean {
  return Math.abs(offer.anchorSlots - anchorOf(clock)) > MAX_DRIFT_SLOTS;
}
