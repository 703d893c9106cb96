/** OFX and QFX, 1.x (SGML) and 2.x (XML): bank and credit card statements. */
import { OctaError } from '../../../domain/errors.ts';
import { malformed, quote, type Inquiry } from '../inquiry.ts';
import { assertEntryCount } from '../limits.ts';
import type { Entry, Section } from '../section.ts';
import { readAmount } from '../text/amounts.ts';
import { toDate } from '../text/dates.ts';
import { describe } from '../text/words.ts';
import { descendants, parseMarkup, type Element } from './markup.ts';

const STATEMENTS = ['STMTRS', 'CCSTMTRS'];
const ALWAYS_OUT = /^ofx:(DEBIT|FEE|SRVCHG|DIRECTDEBIT)$/;

export function readOfx(text: string, inquiry: Inquiry): Section[] {
  const entriesOf = new Map<Element | undefined, Entry[]>();
  const pending: number[] = [];
  let seen = 0;
  const root = parseMarkup(text, {
    isSgml: true,
    entry: 'STMTTRN',
    onEntry(element, ancestors) {
      assertEntryCount(++seen);
      if (field(element, 'TRNTYPE') === 'HOLD') return void pending.push(element.line);
      const statement = ancestors.findLast(({ name }) => STATEMENTS.includes(name));
      if (!entriesOf.has(statement)) entriesOf.set(statement, []);
      entriesOf.get(statement)!.push(readEntry(element));
    },
  });
  inquiry.leftOut(
    [...pending, ...descendants(root, 'STMTTRNP').map(({ line }) => line)],
    'as pending',
  );
  inquiry.leftOut(
    entriesOf.get(undefined)?.map(({ line }) => line) ?? [],
    'outside any bank or card statement',
  );

  const statements = descendants(root, ...STATEMENTS);
  if (statements.length === 0) {
    throw new OctaError('import-empty', 'This OFX file holds no bank or credit card statement.');
  }
  const issued = dateOf(field(root, 'DTSERVER'));
  return statements.map((statement) => ({
    line: statement.line,
    account: field(statement, 'ACCTID'),
    currency: field(statement, 'CURDEF')?.toUpperCase(),
    from: dateOf(field(statement, 'DTSTART')),
    to: dateOf(field(statement, 'DTEND')),
    issued,
    ...ledgerBalance(statement, inquiry),
    entries: withSigns(entriesOf.get(statement) ?? [], inquiry),
  }));
}

function ledgerBalance(
  statement: Element,
  inquiry: Inquiry,
): Pick<Section, 'closing' | 'snapshot'> {
  const [ledger] = descendants(statement, 'LEDGERBAL');
  const text = field(ledger, 'BALAMT');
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

/** The amount's sign decides, except at the few banks that write no sign at all. */
function withSigns(entries: Entry[], inquiry: Inquiry): Entry[] {
  const isOut = ({ codes }: Entry): boolean => ALWAYS_OUT.test(codes[0] ?? '');
  if (entries.some(({ amount }) => amount < 0n) || !entries.some(isOut)) return entries;
  inquiry.note('No amount has a sign, so debits and fees were read as money out.');
  return entries.map((entry) => (isOut(entry) ? { ...entry, amount: -entry.amount } : entry));
}

function readEntry(element: Element): Entry {
  const { line } = element;
  const posted = field(element, 'DTPOSTED');
  const date = dateOf(posted);
  if (!date)
    throw malformed(line, posted ? `${quote(posted)} is not a date` : 'this entry has no date');
  const type = field(element, 'TRNTYPE');
  return {
    line,
    date,
    amount: readAmount(field(element, 'TRNAMT'), line),
    // With CURRENCY the amount is in that currency; with ORIGCURRENCY it has been converted.
    currency: field(descendants(element, 'CURRENCY').find(isForeign), 'CURSYM')?.toUpperCase(),
    description: describe([field(element, 'NAME'), field(element, 'MEMO')]),
    codes: type ? [`ofx:${type}`] : [],
    otherAccount: field(element, 'ACCTID'),
  };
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
