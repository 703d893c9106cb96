/** Anyone can deploy our verification key. What tells a real contract from a look-alike. */
import {
  LOCKED_PERMISSIONS,
  TRANSACTION_VERSION,
  type PermissionTable,
} from '../../contracts/layout/permissions.ts';
import { isPinned } from '../../contracts/layout/key-hashes.ts';
import type { CircuitName, SigningDomain } from '../../contracts/layout/pinned-keys.ts';
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import { VAULT_PERMISSIONS } from '../../contracts/v2/layout/permissions.ts';
import type { Offer } from '../../domain/offer.ts';
import { anchorOf, SLOTS_PER_DAY, type ChainClock } from '../../domain/slots.ts';
import { OFFER_LAYOUTS } from '../versions.ts';
import type { ContractAccount, StateAccount } from './accounts.ts';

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
  const isVault = circuit === 'Vault';
  if (!isPinned(verificationKey.hash, circuit, domain) || (tokenId === MINA_TOKEN_ID) === isVault) {
    return 'the account holds a different contract';
  }

  const wrong = wrongPermissions(account, isVault ? VAULT_PERMISSIONS : LOCKED_PERMISSIONS);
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

/** What the account itself says of its offer, or why it holds none. `offersIn` has the whole check. */
export function offerIn(account: ContractAccount, domain: SigningDomain): Offer | string {
  const { circuit, decodeOffer } =
    OFFER_LAYOUTS.find((layout) =>
      isPinned(account.verificationKey?.hash, layout.circuit, domain),
    ) ?? OFFER_LAYOUTS[0];
  const flaw = flawOf(account, circuit, domain);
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
export function isOutOfStep(offer: Pick<Offer, 'anchorSlots'>, clock: ChainClock): boolean {
  return Math.abs(offer.anchorSlots - anchorOf(clock)) > MAX_DRIFT_SLOTS;
}
