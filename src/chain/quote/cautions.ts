/** What the chain allows, but the user should know before going on. */
import { nameOfAsset } from '../../domain/asset.ts';
import type { ChainClock } from '../../domain/slots.ts';
import type { Action } from '../actions.ts';
import { isOutOfStep } from '../read/genuine.ts';
import { amountIn } from './checks.ts';

export function cautionOn(action: Action, clock: ChainClock): string | undefined {
  if ('marketAnchorSlots' in action) {
    return isOutOfStep({ anchorSlots: action.marketAnchorSlots }, clock)
      ? "The Market's calendar lags the chain's by more than a day, as after a halt. A bank's expired signing key can write to its credit files for that much longer."
      : undefined;
  }
  if (!('offer' in action) || action.offer.asset === undefined) return undefined;
  const { kind, offer } = action;
  const asset = action.offer.asset;
  if (kind === 'close' && asset.halt && offer.balanceNano > 0n) {
    return `The token cannot move now, so ${amountIn(offer, offer.balanceNano)} stays in the closed offer. Withdraw it once it can.`;
  }
  if (!asset.isKnown && (kind === 'borrow' || kind === 'request' || kind === 'accept')) {
    return `This network does not list ${nameOfAsset(asset)}, and the lender may be its only source. If you cannot get enough of it to pay the interest, the loan stays overdue in your credit file, and no instant offer will lend to you again.`;
  }
  return undefined;
}
