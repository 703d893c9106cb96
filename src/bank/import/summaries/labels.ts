/** The words on rows that state a balance or a total, and are no payment. */
import { anyOf, fold, oneOf, PART_MARK } from '../../words.ts';

export type BalanceKind = 'opening' | 'closing' | 'snapshot';

const BALANCE = `balance, bal, *saldo, saldovortrag, solde, *kontostand, anfangsbestand, endbestand, zůstatek,
  zostatok, stav, egyenleg, *egyenleg, sold, bakiye, atlikums, likutis, jääk, stanje, остаток, залишок, υπόλοιπο,
  *余额, *残高, *잔액, forward`;
const OPENING = `opening, beginning, starting, start, previous, initial, brought, b f, balance forward, anfangs*,
  startsaldo, alter, saldovortrag, ancien, précédent, anterior, ant, inicial, iniziale, beginsaldo, początkowe,
  počáteční, ingående, inngående, primosaldo, alkusaldo, algsaldo, sākuma, pradinis, nyitó*, početno, входящий,
  начало, pradžiai, devreden, önceki, vorig, vorige, tidligere, föregående, edellinen, eelmine, előző, предыдущий, προηγούμενο, αρχικό, 期初*`;
const CLOSING = `closing, ending, final, new, carried, c f, endsaldo, schlusssaldo, neuer, endbestand, nouveau,
  finale, eindsaldo, końcowe, konečný, koncový, utgående, slutsaldo, loppusaldo, lõppsaldo, beigu, galutinis,
  záró*, pabaigai, kapanış, nieuw, исходящий, конец, νέο, τελικό, 期末*`;
/** Words that can stand in a label without making it something else. */
const QUALIFIERS = `account, ledger, current, daily, day, end, available, statement, period, total, as, of, at, on,
  vom, am, per, zum, au, le, du, jour, al, a, em, do, de, del, dia, periodo, atual, actual, disponível, disponible,
  disponibile, contabile, contábil, conta, bloqueado, op, k, ke, na, in, en, účtu, на, периода, дня, eur, b, c, f`;

const HAS_OPENING = anyOf(OPENING);
const HAS_CLOSING = anyOf(`${CLOSING}, end balance`);
const LABEL_WORD = oneOf([BALANCE, OPENING, CLOSING, QUALIFIERS].join());

export const TOTAL_LABELS =
  anyOf(`total*, subtotal, sum, turnover*, summe*, gesamt*, totaal, totaux, razem, suma, łącznie, obroty, celkem,
  obrat*, summa, i alt, yhteensä, apgrozījums, käive, apyvarta, kopā, kokku, összesen, forgalom, rulaj, toplam,
  итого, всего, оборот*, σύνολο, *合计*, *合計*, übertrag, vortrag, carry over, report, devir, *繰越*, ${BALANCE}`);
/** At either end of a list, a few words with one of these are more likely a balance than a payment. */
export const BALANCE_WORDS = anyOf(BALANCE);
export const PAYMENT_WORDS = anyOf('transfer, payment, refund, interest, sold, forward, bal');
/** No shop goes by these names, as some do by "Total". */
export const ONLY_TOTALS = oneOf(
  'turnover, turnovers, subtotal, total debits, total credits, apgrozījums, käive, apyvarta, obroty, итого, оборот*',
);
/** A shop's name, or a payment's whole reference, as well as a label. */
export const ALSO_PAYMENTS = oneOf('new balance, balance');

/** The kind of balance that a text such as "Kontostand vom 31.01.2026" announces. */
export function balanceKindOf(text: string): BalanceKind | undefined {
  if (text.length > 80) return undefined;
  const label = labelOf(text.replace(/\(.*\)/, '')).replace('s a l d o', 'saldo');
  if (!BALANCE_WORDS.test(label) || label === 'forward' || label === 'sold') return undefined;
  if (!label.split(' ').every((word) => LABEL_WORD.test(word))) return undefined;
  if (HAS_CLOSING.test(label)) return 'closing';
  return HAS_OPENING.test(label) ? 'opening' : 'snapshot';
}

/** Plain words, without dates and numbers. */
export function labelOf(text: string): string {
  return fold(text.replace(/\b\d\d?[ -]\p{L}{3,9}[ -]\d{4}|\b\p{L}{3,9} \d\d?, \d{4}|\d+/gu, ' '));
}

export interface Label {
  text: string;
  /** Where it can mean nothing but a balance. */
  kind?: BalanceKind;
  isWorded: boolean;
}

/** Whether a text has any word for a balance or a total. */
export function mayBeSummary(description: string): boolean {
  return readLabel(description).isWorded;
}

export function readLabel(description: string): Label {
  const text = labelOf(description);
  if (!TOTAL_LABELS.test(text.replace('s a l d o', 'saldo'))) return { text, isWorded: false };
  // A row's other cells may hold the bank's short codes.
  const parts = description.split(PART_MARK).filter((part) => labelOf(part).length > 3);
  const kinds = parts.map(balanceKindOf);
  return {
    text: parts.map(labelOf).join(' '),
    isWorded: true,
    kind: kinds.every(Boolean) ? kinds[0] : undefined,
  };
}
