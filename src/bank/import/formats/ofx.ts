/** OFX and QFX, 1.x (SGML) and 2.x (XML): bank, card and cash accounts. */
import { OctaError } from '../../../domain/errors.ts';
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import { assertEntryCount } from '../limits.ts';
import type { Entry, Section } from '../section.ts';
import { withoutSummaries } from '../summaries/index.ts';
import { mayBeSummary } from '../summaries/labels.ts';
import { readAmount } from '../text/amounts.ts';
import { toDate } from '../text/dates.ts';
import { describe } from '../../words.ts';
import { descendants, parseMarkup, type Element } from './markup.ts';

const STATEMENTS = ['STMTRS', 'CCSTMTRS', 'INVSTMTRS'];
/** What else moves the cash of an investment account. */
const TRADES = /^(BUY|SELL|INCOME$|INVEXPENSE$|MARGININTEREST$|RETOFCAP$)/;
const ALWAYS_OUT = /^ofx:(DEBIT|FEE|SRVCHG|DIRECTDEBIT)$/;

export function readOfx(text: string, inquiry: Inquiry): Section[] {
  const entriesOf = new Map<Element | undefined, Entry[]>();
  const pending: number[] = [];
  const blank: number[] = [];
  let seen = 0;
  const root = parseMarkup(text, {
    isSgml: true,
    entry: 'STMTTRN',
    onEntry(element, ancestors) {
      assertEntryCount(++seen);
      if (field(element, 'TRNTYPE') === 'HOLD') return void pending.push(element.line);
      if (hasNoAmount(element)) return void blank.push(element.line);
      const statement = ancestors.findLast(({ name }) => STATEMENTS.includes(name));
      if (!entriesOf.has(statement)) entriesOf.set(statement, []);
      entriesOf.get(statement)!.push(readEntry(element));
    },
  });
  inquiry.leftOut(
    [...pending, ...descendants(root, 'STMTTRNP').map(({ line }) => line)],
    'as pending',
  );
  inquiry.leftOut(blank, 'without an amount');
  inquiry.leftOut(
    entriesOf.get(undefined)?.map(({ line }) => line) ?? [],
    'outside any bank or card statement',
  );

  const statements = descendants(root, ...STATEMENTS);
  if (statements.length === 0) {
    throw new OctaError('import-empty', 'This OFX file holds no bank, card or cash statement.');
  }
  const issued = dateOf(field(root, 'DTSERVER'));
  return statements.map((statement) => {
    const balance = ledgerBalance(statement, inquiry);
    const listed = withSigns(entriesOf.get(statement) ?? [], inquiry);
    const stated = { closing: balance.closing ?? balance.snapshot?.amount };
    return {
      line: statement.line,
      account: field(statement, 'ACCTID'),
      currency: field(statement, 'CURDEF')?.toUpperCase(),
      from: dateOf(field(statement, 'DTSTART')),
      to: dateOf(field(statement, 'DTEND')),
      issued,
      ...balance,
      ...withoutSummaries([...listed, ...tradesIn(statement)], stated, inquiry),
    };
  });
}

function ledgerBalance(
  statement: Element,
  inquiry: Inquiry,
): Pick<Section, 'closing' | 'snapshot'> {
  const isCash = statement.name === 'INVSTMTRS';
  const [ledger] = isCash ? [statement] : descendants(statement, 'LEDGERBAL');
  const text = field(ledger, isCash ? 'AVAILCASH' : 'BALAMT');
  if (!ledger || !text) return {};
  const amount = readAmount(text, ledger.line);
  const date = dateOf(field(ledger, 'DTASOF'));
  if (date) return { snapshot: { date, amount } };
  inquiry.note(
    `The ledger balance at line ${ledger.line} (${text}) has no date and may be a placeholder. It counts as the closing balance unless an opening balance is given.`,
    '--opening-balance',
  );
  return { closing: amount };
}

/** The amount's sign decides, except at the few banks that write none, or the opposite one. */
function withSigns(entries: Entry[], inquiry: Inquiry): Entry[] {
  const isOut = ({ codes }: Entry): boolean => ALWAYS_OUT.test(codes[0] ?? '');
  const [debits, negative] = [entries.filter(isOut), entries.filter(({ amount }) => amount < 0n)];
  if (debits.length === 0) return entries;
  const flipped = (entry: Entry): Entry => ({ ...entry, amount: -entry.amount });
  if (negative.length === 0) {
    inquiry.note('No amount has a sign, so debits and fees were read as money out.');
    return entries.map((entry) => (isOut(entry) ? flipped(entry) : entry));
  }
  const isCredit = ({ codes }: Entry): boolean => codes[0] === 'ofx:CREDIT';
  if (negative.some(isOut) || entries.some((entry) => isCredit(entry) && entry.amount > 0n))
    return entries;
  inquiry.note('Debits are positive and credits negative, so every sign was reversed.');
  return entries.map(flipped);
}

/** Some banks list each day's balance as an entry, and leave its amount out. */
function hasNoAmount(element: Element): boolean {
  const amount = field(element, 'TRNAMT') ?? '';
  return /^[.,]$/.test(amount) || (amount === '' && mayBeSummary(descriptionOf(element)));
}

function tradesIn(statement: Element): Entry[] {
  const trades = descendants(statement, 'INVTRANLIST')[0]?.children ?? [];
  const all = (element: Element): Element[] =>
    TRADES.test(element.name) ? [element] : element.children.flatMap(all);
  return trades.flatMap(all).map((trade) => ({
    line: trade.line,
    date: dateIn(trade, 'DTTRADE'),
    amount: readAmount(field(trade, 'TOTAL'), trade.line),
    description: descriptionOf(trade),
    codes: [/^(BUY|SELL)/.test(trade.name) ? 'ofx:INVEST' : 'ofx:DIV'],
  }));
}

function readEntry(element: Element): Entry {
  const { line } = element;
  const type = field(element, 'TRNTYPE');
  return {
    line,
    date: dateIn(element, 'DTPOSTED'),
    amount: readAmount(field(element, 'TRNAMT'), line),
    // With CURRENCY the amount is in that currency; with ORIGCURRENCY it has been converted.
    currency: field(descendants(element, 'CURRENCY').find(isForeign), 'CURSYM')?.toUpperCase(),
    description: descriptionOf(element),
    codes: type ? [`ofx:${type}`] : [],
    otherAccount: field(element, 'ACCTID'),
  };
}

function descriptionOf(element: Element): string {
  return describe([field(element, 'NAME'), field(element, 'MEMO')]);
}

function dateIn(element: Element, name: string): string {
  const text = field(element, name);
  const date = dateOf(text);
  if (date) return date;
  throw malformed(element.line, text ? `${quote(text)} is not a date` : 'this entry has no date');
}

function isForeign(currency: Element): boolean {
  return Number(field(currency, 'CURRATE')?.replace(',', '.')) !== 1;
}

/** At any depth, because an empty field without an end tag holds the fields that follow it. */
function field(element: Element | undefined, name: string): string | undefined {
  return descendants(element, name)[0]?.text.trim() || undefined;
}

function dateOf(text = ''): string | undefined {
  const [, year, month, day] = /^(\d{4})-?(\d\d)-?(\d\d)/.exec(text) ?? [];
  return year && toDate(year, month!, day!);
}
