/** What the chain holds for the present user, read once for every page and the navigation. */
import { page } from '$app/state';
import { createContext } from 'svelte';
import type { Dealing } from '../../chain/actions.ts';
import type { Client, ListedOffer, Operation } from '../../chain/client-types.ts';
import { isUnderWay } from '../../chain/operations/stored.ts';
import type { Offer } from '../../domain/offer.ts';
import type { Customer } from '../borrowing/reach.ts';
import { Resource } from '../ui/resource.svelte.ts';
import { session } from './session.svelte.ts';
import { waitsForBorrower, waitsForLender } from '../history/standings.ts';
import { statements } from './statements.svelte.ts';

export interface Book {
  offers: ListedOffer[];
  /** Without those in doubt, which the warning speaks of. */
  dealings: Dealing[];
  /** Why there may be more dealings than these. */
  warning?: string;
}

const whose = (): string => `${session.network.id} ${session.account}`;

export class Overview {
  readonly #isAtHome = $derived(page.route.id === '/');

  /** Not on the home page, which shows none and so need not load the code that checks a Market. */
  readonly offers = new Resource(
    () => (void session.revision, this.#isAtHome ? undefined : session.client?.listOffers()),
    () => session.client,
  );

  /** The records of every pseudonym that this wallet has had in this browser. */
  readonly borrowing = new Resource(() => {
    void session.revision;
    if (!statements.isReady) return undefined;
    return session.client
      ?.histories(statements.subjectsOf(session.account))
      .then((histories) => [...histories.values()].flat());
  }, whose);

  readonly lending = new Resource(() => {
    const { client, account } = session;
    const { value: listing, problem } = this.offers;
    if (!client || !listing) return problem ? Promise.reject(new Error(problem)) : undefined;
    return readBook(client, listing.items, account);
  }, whose);

  /** The user as a borrower. Dealings that are not read yet are left out. */
  readonly customer: Customer = $derived({
    statement: statements.of(session.account),
    dealings: this.borrowing.value ?? [],
    slot: session.clock?.slot ?? 0,
  });

  /** How many things wait for the user, by the page that has them. */
  get waiting(): Record<string, number> {
    const slot = session.clock?.slot ?? 0;
    const mine = this.borrowing.value?.filter(({ record }) => record.borrower === session.account);
    return {
      '/borrow': mine?.filter((dealing) => waitsForBorrower(dealing, slot)).length ?? 0,
      '/lend': this.lending.value?.dealings.filter(waitsForLender).length ?? 0,
    };
  }
}

export const [getOverview, setOverview] = createContext<Overview>();

export async function readBook(client: Client, all: ListedOffer[], lender?: string): Promise<Book> {
  const offers = all.filter((offer) => offer.lender === lender);
  const book: Book = { offers, dealings: [] };
  // One after another: public nodes limit bursts.
  for (const offer of offers) {
    const { items, warning } = await client.listDealings(offer);
    book.dealings.push(...items.filter(({ doubt }) => !doubt));
    book.warning ??= warning;
  }
  return book;
}

/** The user's operation under way on this record or, with no subject, on the offer. */
export function operationOn(offer: Offer, subject?: string): Operation | undefined {
  return session.operations.find(
    (operation) =>
      isUnderWay(operation) &&
      operation.sender === session.account &&
      operation.offer === offer.address &&
      operation.subject === subject,
  );
}

export function isBusy(offer: Offer, subject?: string): boolean {
  return operationOn(offer, subject) !== undefined;
}
