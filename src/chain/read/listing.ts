/** The list of offers. The index only hints at addresses: every figure comes from an account. */
import type { ListedOffer, OfferListing } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { mapInSlices } from '../timing.ts';
import { readContracts } from './accounts.ts';
import { examineOffer } from './dealings.ts';
import { isOutOfStep, offerIn } from './genuine.ts';
import { rememberedOffers } from './offers.ts';
import { readAnnouncements, vouchedBy } from './vouching.ts';

/** `viewer` also sees those of their own offers that are not advertised to others. */
export async function listOffers(chain: Connection, viewer?: string): Promise<OfferListing> {
  const [{ clock }, { hints, missing }, known, operations] = await Promise.all([
    statusOf(chain),
    readAnnouncements(chain),
    rememberedOffers(chain),
    chain.ownOperations(),
  ]);
  const [isRegistered, isVouched] = [vouchedBy(hints), vouchedBy(hints, operations)];
  const addresses = new Set([...hints.map(([address]) => address!), ...known]);
  const accounts = await readContracts(chain.node, [...addresses]);
  const offers = await mapInSlices(
    accounts,
    (account) => account && offerIn(account, chain.domain),
  );

  const listing: OfferListing = { items: [] };
  for (const offer of offers) {
    if (offer === null || typeof offer === 'string') continue;
    const listed: ListedOffer = {
      ...offer,
      isRegistered: isRegistered(offer),
      isVouched: isVouched(offer),
      isOutOfStep: isOutOfStep(offer, clock),
    };
    if (!listed.isRegistered && !known.has(offer.address)) continue;
    if (offer.lender !== viewer) {
      if (!listed.isOutOfStep) listing.items.push(listed);
    } else if (listed.isVouched || (await examineOffer(chain, offer)).planted.length === 0) {
      listing.items.push(listed);
    } else {
      (listing.impostors ??= []).push(offer);
    }
  }
  if (missing) {
    const which = missing.upToBlock === Infinity ? 'Newer' : 'Some';
    listing.warning = `${which} offers may be missing. ${missing.why}`;
  }
  return listing;
}
