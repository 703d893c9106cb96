/** The user's choices. They are in localStorage, so that the first paint already has them. */
import * as z from 'zod/mini';
import {
  customNetworkSchema,
  indexSchema,
  marketSchema,
  NETWORK_CHOICES,
  type NetworkChoice,
} from '../../chain/config.ts';
import { versionOne } from '../../domain/schema.ts';

const KEY = 'octa-preferences';
const TAB_ACCOUNT_KEY = 'octa-account';

export const preferencesSchema = z.object({
  version: versionOne,
  network: z.optional(z.enum(NETWORK_CHOICES)),
  custom: z.optional(customNetworkSchema),
  /** A Market and an index of the user's own choice, in place of the site's. */
  markets: z.optional(z.partialRecord(z.enum(NETWORK_CHOICES), marketSchema)),
  indexes: z.optional(z.partialRecord(z.enum(NETWORK_CHOICES), indexSchema)),
  /** On a sandbox: the id of one of its accounts, or `wallet`. */
  account: z.optional(z.string()),
  knowsUnaudited: z.optional(z.boolean()),
  /** The guide is showing, on this tour or else on the borrower's. */
  isGuided: z.optional(z.boolean()),
  tour: z.optional(z.enum(['borrow', 'lend'])),
});

export type Preferences = z.infer<typeof preferencesSchema>;

type Places = Pick<Preferences, 'markets' | 'indexes'>;

type ByNetwork<T> = Partial<Record<NetworkChoice, T>>;

/** With this place for one network, or with none. */
export function withChoice<T>(all: ByNetwork<T> = {}, id: NetworkChoice, place?: T): ByNetwork<T> {
  const { [id]: before, ...others } = all;
  return place ? { ...others, [id]: place } : others;
}

/** A Market or an index that was chosen for one custom endpoint means nothing on another chain. */
export function withoutCustomPlaces({ markets, indexes }: Places): Places {
  return { markets: withChoice(markets, 'custom'), indexes: withChoice(indexes, 'custom') };
}

/** Each tab keeps its own account, so that a lender and a borrower can sit side by side. */
export function loadPreferences(): Preferences {
  try {
    const saved = preferencesSchema.parse(JSON.parse(localStorage.getItem(KEY)!), {
      jitless: true,
    });
    return { ...saved, account: sessionStorage.getItem(TAB_ACCOUNT_KEY) ?? saved.account };
  } catch {
    return { version: 1 };
  }
}

/** Saves only the changes, over whatever another tab has saved meanwhile. */
export function savePreferences(changes: Partial<Preferences>): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...loadPreferences(), ...changes }));
    if (changes.account) sessionStorage.setItem(TAB_ACCOUNT_KEY, changes.account);
  } catch {
    // With storage blocked, a choice lasts until the page is closed.
  }
}
