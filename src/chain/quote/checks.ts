/** Checks that several actions share. */
import { OctaError } from '../../domain/errors.ts';
import { shortAddress } from '../../domain/keys.ts';
import { assetOf, formatAmount } from '../../domain/asset.ts';
import type { Offer } from '../../domain/offer.ts';
import type { ChainClock } from '../../domain/slots.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import type { Connection } from '../connection.ts';
import { DEMO_BANK } from '../network.ts';
import { isOutOfStep } from '../read/genuine.ts';

export interface Checking {
  chain: Connection;
  sender: string;
  clock: ChainClock;
  verifyStatement(statement: SignedStatement): Promise<SignedStatement>;
}

export function check(holds: boolean, code: string, message: string): asserts holds {
  if (!holds) throw new OctaError(code, message);
}

export function assertLender({ lender }: Offer, sender: string): void {
  check(lender === sender, 'not-lender', `Only the lender (${shortAddress(lender)}) can do this.`);
}

export function assertNotClosed({ status }: Pick<Offer, 'status'>): void {
  check(status !== 'closed', 'offer-closed', 'The lender has closed this offer.');
}

export function assertNotPaused({ status }: Pick<Offer, 'status'>): void {
  check(
    status !== 'paused',
    'offer-paused',
    'The lender has paused this offer, so it takes no new requests for now.',
  );
}

export function assertInStep(offer: Offer, clock: ChainClock): void {
  check(
    !isOutOfStep(offer, clock),
    'offer-out-of-step',
    "This offer's calendar is more than a day away from the chain's, so it cannot tell which statements are recent. Its loans can still be repaid, and its funds withdrawn.",
  );
}

export function assertPositive(amountNano: bigint): void {
  check(amountNano > 0n, 'amount-zero', 'The amount must be more than zero.');
}

export function assertHolds(offer: Offer, amountNano: bigint): void {
  check(
    amountNano <= offer.balanceNano,
    'offer-underfunded',
    `The offer holds only ${amountIn(offer, offer.balanceNano)}, too little to pay out ${amountIn(offer, amountNano)}.`,
  );
}

export function amountIn(offer: Offer, amountNano: bigint): string {
  return formatAmount(amountNano, assetOf(offer));
}

export function assertRealBanks(banks: string[], { domain }: Connection): void {
  check(
    domain !== 'mainnet' || !banks.includes(DEMO_BANK),
    'demo-bank-on-mainnet',
    'The demo bank cannot be trusted on mainnet: its key is public, so anyone can sign in its name.',
  );
}
