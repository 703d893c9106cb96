/** Follows the guided path, and takes the user to its next step. */
import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import { page } from '$app/state';
import { readBook, type Overview } from '$lib/session/overview.svelte.ts';
import { Resource } from '$lib/ui/resource.svelte.ts';
import { session } from '$lib/session/session.svelte.ts';
import { createContext } from 'svelte';
import { SANDBOX_ACCOUNTS, type SandboxAccount } from '../../sandbox/accounts.ts';
import { BORROWER, LENDER, placeOf, STEPS, type Place } from './steps.ts';

export function sandboxAccount(id: string): SandboxAccount {
  return SANDBOX_ACCOUNTS.find((account) => account.id === id)!;
}

export class Guide {
  readonly #place: Resource<Place>;

  constructor({ offers }: Overview) {
    this.#place = new Resource(
      () => {
        const { client, clock, network } = session;
        const isWatched = this.isOn || page.route.id === '/';
        if (!isWatched || !network.isSandbox || !client || !clock || !offers.value)
          return undefined;
        const [lender, borrower] = [LENDER, BORROWER].map(
          (id) => sandboxAccount(id).keys.publicKey,
        );
        return readBook(client, offers.value.items, lender).then((book) => {
          const dealings = book.dealings.filter(({ record }) => record.borrower === borrower);
          return placeOf(book.offers, dealings, clock.slot);
        });
      },
      () => session.client,
    );
  }

  get isOn(): boolean {
    return session.network.isSandbox && session.preferences.isGuided === true;
  }

  /** Undefined until the chain has been read. */
  get step(): number | undefined {
    return this.#place.value?.step;
  }

  /** Whether the user is the right person on the right page for the present step. */
  get hasArrived(): boolean {
    const step = STEPS[this.step ?? 0];
    const isOnPage =
      step?.route === `${page.route.id}${page.url.searchParams.has('new') ? '?new' : ''}`;
    return isOnPage && session.sandboxAccount?.id === step?.account;
  }

  async proceed(): Promise<void> {
    const { account, route } = STEPS[this.step ?? 0] ?? STEPS[4];
    const offer = this.#place.value?.offer;
    void session.prefer({
      network: session.network.isSandbox ? session.network.id : 'sandbox',
      account,
      isGuided: true,
    });
    await goto(route === '/offer' ? resolve(`/offer?address=${offer}`) : resolve(route));
  }

  stop(): void {
    void session.prefer({ isGuided: false });
  }
}

export const [getGuide, setGuide] = createContext<Guide>();
