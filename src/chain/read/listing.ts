/** The list of offers. Events only hint at addresses: every figure comes from an account. */
import type { ListedOffer, OfferListing } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { examineOffer } from './dealings.ts';
import { isOutOfStep } from './genuine.ts';
import { problemOfMarket } from './market.ts';
import { readOffers, rememberedOffers } from './offers.ts';
import { readAnnouncements, vouchedBy } from './vouching.ts';

/** `viewer` also sees those of their own offers that are not advertised to others. */
export async function listOffers(chain: Connection, viewer?: string): Promise<OfferListing> {
  const [{ clock }, known, operations, problem] = await Promise.all([
    statusOf(chain),
    rememberedOffers(chain),
    chain.ownOperations(),
    problemOfMarket(chain),
  ]);
  const market = problem ? undefined : chain.market;
  const created = await readAnnouncements(chain, market);
  const announced = await readAnnouncements(chain, chain.index);
  const grounds = { announcements: announced.hints, market: market?.address };
  const [isOnList, isVouched] = [vouchedBy(grounds), vouchedBy({ ...grounds, operations })];
  const hinted = [...created.hints, ...announced.hints].map(([address]) => address!);
  const offers = await readOffers(chain, [...new Set([...hinted, ...known])]);

  const listing: OfferListing = { items: [] };
  for (const offer of offers) {
    const listed: ListedOffer = {
      ...offer,
      isRegistered: isOnList(offer) && offer.isListed !== false,
      isVouched: isVouched(offer),
      isOutOfStep: isOutOfStep(offer, clock),
    };
    const isOwn = offer.lender === viewer && listed.isVouched;
    if (!listed.isRegistered && !isOwn && !known.has(offer.address)) continue;
    if (offer.lender !== viewer) {
      if (!listed.isOutOfStep) listing.items.push(listed);
    } else if (listed.isVouched || (await examineOffer(chain, offer)).planted.length === 0) {
      listing.items.push(listed);
    } else {
      (listing.impostors ??= []).push(offer);
    }
  }
  const missing = created.missing ?? announced.missing;
  if (problem) {
    listing.warning = `The offers of this network's Market are left out. ${problem}`;
  } else if (missing) {
    const which = missing.upToBlock === Infinity ? 'Newer' : 'Some';
    listing.warning = `${which} offers may be missing. ${missing.why}`;
  }
  return listing;
}
