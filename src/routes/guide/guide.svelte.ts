/** Follows a tour, and takes the user to its next step. */
import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import { page } from '$app/state';
import { connectDemoBank } from '$lib/borrowing/demo-bank.ts';
import { currencyOf, need } from '$lib/borrowing/need.svelte.ts';
import { reachOf } from '$lib/borrowing/reach.ts';
import { ownAssessment } from '$lib/borrowing/own-assessment.ts';
import { prepareProver } from '$lib/operations/prepare-prover.ts';
import { readBook, type Overview } from '$lib/session/overview.svelte.ts';
import { session } from '$lib/session/session.svelte.ts';
import { Resource } from '$lib/ui/resource.svelte.ts';
import { assetOf } from '../../domain/asset.ts';
import { max } from '../../domain/integers.ts';
import type { Offer } from '../../domain/offer.ts';
import { assetUnit, toTypedAmount } from '../../domain/typed-amount.ts';
import { accountFor } from './start.ts';
import {
  borrowingPlace,
  LENDER,
  lendingPlace,
  TOURS,
  type Place,
  type Step,
  type Tour,
} from './tours.ts';

export class Guide {
  readonly tour: Tour = $derived(session.preferences.tour ?? 'borrow');
  readonly #overview: Overview;
  readonly #lending: Resource<Place>;

  constructor(overview: Overview) {
    this.#overview = overview;
    this.#lending = new Resource(
      () => {
        const { client, clock } = session;
        const offers = overview.offers.value?.items;
        if (this.tour !== 'lend' || !client || !clock || !offers) return undefined;
        return readBook(client, offers, accountFor(LENDER).keys.publicKey).then((book) =>
          lendingPlace(book.offers, book.dealings, clock.slot),
        );
      },
      () => session.client,
    );
    // A first try is in MINA, which takes half as many proofs as a token.
    const isBeforeLoan = $derived(this.tour === 'borrow' && (this.place?.step ?? 0) < 3);
    $effect(() => {
      if (isBeforeLoan) prepareProver({ kind: 'borrow', market: session.network.market?.address });
    });
  }

  /** Undefined until the chain has been read. */
  readonly place: Place | undefined = $derived.by(() => {
    if (this.tour === 'lend') return this.#lending.value;
    const { offers, customer } = this.#overview;
    const { statement, dealings } = customer;
    if (!offers.value || !session.clock) return undefined;
    const wouldPay = (offer: Offer): boolean => {
      const { mostNano, obstacle } = reachOf(offer, customer);
      const isOpen = offer.instant && offer.status === 'open' && mostNano >= offer.minLoanNano;
      return Boolean(isOpen && !obstacle && ownAssessment(offer)?.qualifies);
    };
    return borrowingPlace({
      hasStatement: statement !== undefined,
      dealings,
      offers: offers.value.items
        .filter(wouldPay)
        .toSorted((a, b) => Number(Boolean(a.token)) - Number(Boolean(b.token))),
      viewing: page.url.searchParams.get('address') ?? undefined,
    });
  });

  /** Undefined also once the tour is over. */
  get step(): Step | undefined {
    return this.place && TOURS[this.tour].steps[this.place.step];
  }

  /** Whether the user is the right account on the right page for the present step. */
  get hasArrived(): boolean {
    const route = `${page.route.id}${page.url.searchParams.has('new') ? '?new' : ''}`;
    return route === this.step?.route && session.sandboxAccount === accountFor(this.step.account);
  }

  async proceed(route = this.step!.route): Promise<void> {
    const offer = this.place?.offer?.address;
    session.selectSandboxAccount(accountFor(this.step?.account).id);
    await goto(resolve(route === '/offer' ? `/offer?address=${offer}` : route));
  }

  connectBank(): Promise<void> {
    const { customer, keys } = accountFor();
    return connectDemoBank(customer!, keys.publicKey, session.today!);
  }

  /** Opens the offer with the amount that the user typed, or else with half of their limit. */
  tryOffer(offer: Offer): Promise<void> {
    const asset = assetOf(offer);
    if (!need.allows(asset) || need.in(asset)?.value === undefined) {
      const halfNano = reachOf(offer, this.#overview.customer).mostNano / 2n;
      need.text = toTypedAmount(max(halfNano, offer.minLoanNano), assetUnit(asset));
      if (!need.allows(asset)) need.currency = currencyOf(asset);
    }
    return this.proceed('/offer');
  }
}
