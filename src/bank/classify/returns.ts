/** Money that goes back: to a payer, off their income; from a lender, off the debt payments. */
import { sum } from '../../domain/integers.ts';
import { isIncome } from './hints.ts';
import { isOpen, judge, type Line } from './line.ts';
import { spellingsOf, type Party, type Spellings } from './parties.ts';
import { isLender } from './streams.ts';

/** A SEPA direct debit can be called back for eight weeks. */
const MAX_REVERSAL_DAYS = 62;

/**
 * Only the party that was paid can reverse a debt payment, and by no more than it was paid. Where
 * a reversal names nobody, it must be the bank's own line for a payment of that very amount.
 */
export function markReversals(lines: Line[], parties: Party<Line>[], isStrict: boolean): void {
  const undone = new Set<Line>();
  const undo = (reversal: Line, original: Line | undefined): void => {
    if (!original) return;
    undone.add(original);
    judge([reversal], original.type, 'reversal');
  };
  const mayUndo = (reversal: Line, original: Line): boolean =>
    !undone.has(original) &&
    original.reason !== 'reversal' &&
    reversal.day >= original.day &&
    reversal.day - original.day <= MAX_REVERSAL_DAYS &&
    (reversal.amount > 0n
      ? original.type === 'debt-payment' && original.amount + reversal.amount <= 0n
      : isIncome(original) && original.amount > 0n);

  const counted = lines.filter((line) => line.type === 'debt-payment' || isIncome(line));
  const byAmount = Map.groupBy(counted, ({ amount }) => -amount);
  for (const { account, name, entries } of parties) {
    const paid = entries.filter(({ type }) => type === 'debt-payment');
    for (const line of entries) {
      if (!isOpen(line) || isIncome(line) || !(line.isReversal || line.clues.saysReversal))
        continue;
      const isNameless = !account && !name;
      const candidates = isNameless ? (byAmount.get(line.amount) ?? []) : paid;
      if (isNameless && isStrict && line.amount > 0n && !line.isReversal) continue;
      undo(
        line,
        candidates.findLast((original) => mayUndo(line, original)),
      );
    }
  }
}

/** Whatever went back to a payer, at any of their accounts, comes off their income. */
export function netIncome(parties: Party<Line>[], isStrict: boolean): void {
  const known = parties.filter(({ account, name }) => account ?? name);
  const isCounted = (line: Line): boolean => line.amount > 0n && isIncome(line) && isOpen(line);
  const payers = known.filter(({ entries }) => entries.some(isCounted));
  const namesOf = nameReader(known);

  const pools = new Map<unknown, Line[]>();
  const byInitials = new Map<string, Line[]>();
  const poolOf = new Map<Party<Line>, Line[]>();
  for (const payer of payers) {
    const { own, others } = namesOf(payer) ?? { own: payer, others: [] };
    const pool = pools.get(own) ?? [];
    pools.set(own, pool);
    poolOf.set(payer, pool);
    for (const other of others) byInitials.set(other, pool);
  }
  for (const party of known) {
    const names = namesOf(party);
    const pool =
      poolOf.get(party) ??
      (names &&
        (pools.get(names.own) ??
          byInitials.get(names.own) ??
          names.others.map((other) => pools.get(other)).find(Boolean)));
    if (!pool) continue;
    // Someone who works for a bank or a shop also has a mortgage there, or buys there by card.
    const isCustomer = ({ type, clues: { purchase } }: Line): boolean =>
      (type === 'debt-payment' && isLender(party)) ||
      purchase === 'by-code' ||
      (purchase === 'by-words' && !isStrict);
    for (const line of party.entries) {
      if (isCounted(line) || (line.amount < 0n && isOpen(line) && !isCustomer(line)))
        pool.push(line);
    }
  }

  for (const pool of pools.values()) {
    const { true: credits = [], false: debits = [] } = Object.groupBy(
      pool,
      ({ amount }) => `${amount > 0n}`,
    );
    const isAllBack = sum(pool.map(({ amount }) => amount)) <= 0n;
    if (!isAllBack) judge(debits, credits[0]!.type, 'sent-back');
    else judge([...credits, ...debits.filter(isIncome)], 'transfer', 'all-sent-back');
  }
}

/** What a description says beside an account may be the bank's wording, which many accounts share. */
function nameReader(parties: Party<Line>[]): (party: Party<Line>) => Spellings | undefined {
  const namesakes = Map.groupBy(parties, ({ name }) => name?.key.join());
  return ({ account, name, entries }) => {
    if (!name) return undefined;
    const isDistinct = name.key.length > 1 && namesakes.get(name.key.join())!.length <= 2;
    const isSure = !account || isDistinct || entries.some((line) => line.isNameStated);
    return isSure ? spellingsOf(name) : undefined;
  };
}
