/** Finds the two legs of each transfer between the accounts of one statement. */
import {
  isSameAccount,
  lineReader,
  ownerTest,
  type ClassifyOptions,
} from '../classify/classify.ts';
import type { Line } from '../classify/line.ts';
import { accountKey } from '../classify/parties.ts';
import type { Entry } from './section.ts';

interface Leg {
  entry: Entry;
  /** The place of its account among the statement's, and that account's key. */
  home: number;
  key: string;
  line: Line;
}

/** From the debit to the credit, over a long weekend. Banks' booking dates can differ by a day. */
const [LEAST_DAYS, MOST_DAYS] = [-1, 5];

/** An equal amount alone could be chance: pay into one account, and rent out of another. */
export function ownTransfers(
  accounts: { number?: string; entries: Entry[] }[],
  options: ClassifyOptions,
): [debit: Entry, credit: Entry][] {
  if (accounts.length < 2) return [];
  const [read, isOwner] = [lineReader({}), ownerTest(options)];
  const legs = accounts.flatMap(({ number, entries }, home) => {
    const key = accountKey(number);
    return entries.map((entry): Leg => ({ entry, home, key, line: read(entry) }));
  });
  const credits = Map.groupBy(
    legs.filter(({ line }) => line.amount > 0n),
    ({ line }) => `${line.amount} ${line.day}`,
  );

  /** Undefined where either account has no number to compare. */
  const pointsAt = ({ line, entry }: Leg, { key }: Leg): boolean | undefined => {
    if (!/\d{4}/.test(key)) return undefined;
    if (line.account)
      return isSameAccount(line.account, key) || (isOwner(line) ? undefined : false);
    return entry.description.match(/\d{4,}/g)?.some((digits) => key.endsWith(digits)) || undefined;
  };
  const isOwn = ({ line }: Leg): boolean => isOwner(line) || line.type === 'own-transfer';
  const isStranger = (leg: Leg): boolean => leg.line.name !== undefined && !isOwn(leg);
  const belong = (debit: Leg, credit: Leg): boolean => {
    const pointers = [pointsAt(debit, credit), pointsAt(credit, debit)];
    if (pointers.includes(false)) return false;
    if (pointers.includes(true) || (!isStranger(debit) && !isStranger(credit))) return true;
    return debit.line.name?.key.join() === credit.line.name?.key.join();
  };

  const pairs: [Entry, Entry][] = [];
  for (const debit of legs.filter(({ line }) => line.amount < 0n)) {
    for (let days = LEAST_DAYS; days <= MOST_DAYS; days++) {
      const sameDay = credits.get(`${-debit.line.amount} ${debit.line.day + days}`) ?? [];
      const at = sameDay.findIndex((credit) => credit.home !== debit.home && belong(debit, credit));
      if (at < 0) continue;
      pairs.push([debit.entry, sameDay.splice(at, 1)[0]!.entry]);
      break;
    }
  }
  return pairs;
}
