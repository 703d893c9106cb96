/** Groups entries by the other party: by account where there is one, and else by name. */
import { fold } from '../words.ts';
import type { Name } from './names.ts';

export interface Identified {
  amount: bigint;
  /** As `accountKey` gives it. */
  account?: string;
  name?: Name;
}

export interface Party<T> {
  account?: string;
  name?: Name;
  /** In the order given. */
  entries: T[];
}

/** Names that share their first two words and are each this rare differ only in a memo. */
const MAX_MEMO_REPEATS = 2;
const MIN_CUT_LETTERS = 6;

/** The same whatever the spaces, dashes and letter case. */
export function accountKey(account = ''): string {
  return fold(account).replaceAll(' ', '');
}

/** Entries with neither an account nor a name go together where `textOf` gives the same. */
export function partiesOf<T extends Identified>(
  entries: T[],
  textOf: (entry: T) => unknown,
): Party<T>[] {
  const groupOf = nameGroups(entries.filter(({ name }) => name));
  // An entry without an account joins the one account, if there is one, that pays or is paid by its name.
  const sideOf = ({ name, amount }: T): string => `${amount > 0n} ${groupOf(name!)}`;
  const accountOf = new Map<string, string | undefined>();
  for (const entry of entries.filter(({ account, name }) => account && name)) {
    const side = sideOf(entry);
    const isShared = accountOf.has(side) && accountOf.get(side) !== entry.account;
    accountOf.set(side, isShared ? undefined : entry.account);
  }

  const keyOf = (entry: T): unknown => {
    const account = entry.account ?? (entry.name && accountOf.get(sideOf(entry)));
    return account ? `#${account}` : entry.name ? groupOf(entry.name) : textOf(entry);
  };
  return [...Map.groupBy(entries, keyOf).values()].map((own) => ({
    account: own.find(({ account }) => account)?.account,
    name: own.reduce<Name | undefined>(
      (best, { name }) => (name && (!best || (name.isCompany && !best.isCompany)) ? name : best),
      undefined,
    ),
    entries: own,
  }));
}

/** The key under which a name is filed, and those under which its other spellings would be. */
export interface Spellings {
  own: string;
  others: string[];
}

export function spellingsOf({ key }: Name): Spellings {
  const sorted = (some: string[]): string => some.toSorted().join(' ');
  const [first, last] = [key[0]!, key.at(-1)!];
  const withInitials = [sorted([first[0]!, last]), sorted([first, last[0]!])];
  const withoutMemo = sorted(key.slice(0, 2));
  return { own: sorted(key), others: key.length > 1 ? [...withInitials, withoutMemo] : [] };
}

interface Spelling {
  key: string[];
  letters: string;
  count: number;
  isCompany: boolean;
  hasCredit: boolean;
  group: string;
}

/** One name stands for the longer ones that it is the start of, since banks cut names off. */
function nameGroups(entries: Identified[]): (name: Name) => string {
  const byLetters = new Map<string, Spelling>();
  const byName = new Map<Name, Spelling>();
  for (const { name, amount } of entries) {
    let spelling = byName.get(name!);
    if (!spelling) {
      const { key } = name!;
      const letters = key.join('');
      const fresh = { key, letters, count: 0, isCompany: false, hasCredit: false, group: letters };
      spelling = byLetters.get(letters) ?? fresh;
      byLetters.set(letters, spelling);
      byName.set(name!, spelling);
    }
    spelling.count++;
    spelling.isCompany ||= name!.isCompany;
    spelling.hasCredit ||= amount > 0n;
  }

  const all = [...byLetters.values()].sort((a, b) => (a.letters < b.letters ? -1 : 1));
  for (const spelling of all) {
    const { key, count, isCompany } = spelling;
    if (key.length > 2 && count <= MAX_MEMO_REPEATS && !isCompany && key[1]!.length > 1) {
      spelling.group = key[0]! + key[1]!;
    }
  }
  // In this order, a name comes straight before all those that it is the start of.
  const starts: Spelling[] = [];
  for (const spelling of all) {
    while (starts.length > 0 && !spelling.letters.startsWith(starts.at(-1)!.letters)) starts.pop();
    const start = starts.find((shorter) => isCutFrom(shorter, spelling));
    if (start) spelling.group = start.group;
    starts.push(spelling);
  }
  return (name) => byName.get(name)!.group;
}

/** One word is too little to tie a shop to an employer, so it only ties payers together. */
function isCutFrom(short: Spelling, long: Spelling): boolean {
  if (short.letters.length < MIN_CUT_LETTERS) return false;
  if (short.isCompany && long.isCompany) return false;
  return short.key.length > 1 || (short.hasCredit && long.hasCredit);
}
