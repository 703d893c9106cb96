/** ISO 20022 camt.053, and camt.052 reports and camt.054 notifications, which have the same parts. Any version. */
import { OctaError } from '../../../domain/errors.ts';
import { abs } from '../../../domain/integers.ts';
import { entries as count, malformed, quote, type Inquiry } from '../inquiry.ts';
import { assertEntryCount } from '../limits.ts';
import { span, type Entry, type Micros, type Section } from '../section.ts';
import { readAmount } from '../text/amounts.ts';
import { addDays, firstDayAfterBalance, readingsOf } from '../text/dates.ts';
import { describe, fold } from '../../words.ts';
import { descendants, parseMarkup, select, textAt, type Element } from './markup.ts';

const CODE_PATHS = {
  domain: 'BkTxCd/Domn/Cd',
  family: 'BkTxCd/Domn/Fmly/Cd',
  subfamily: 'BkTxCd/Domn/Fmly/SubFmlyCd',
  purpose: 'Purp/Cd',
  bank: 'BkTxCd/Prtry/Cd',
};

export function readCamt(text: string, inquiry: Inquiry): Section[] {
  const entriesOf = new Map<Element, Entry[]>();
  const pending: number[] = [];
  let seen = 0;
  const root = parseMarkup(text, {
    isSgml: false,
    entry: 'Ntry',
    onEntry(element, ancestors) {
      assertEntryCount(++seen);
      const status = textAt(element, 'Sts/Cd', 'Sts/Prtry', 'Sts')?.toUpperCase() ?? 'BOOK';
      if (!status.startsWith('BOOK')) return void pending.push(element.line);
      const statement = ancestors.at(-1)!;
      if (!entriesOf.has(statement)) entriesOf.set(statement, []);
      entriesOf.get(statement)!.push(readEntry(element, statement));
    },
  });
  inquiry.leftOut(pending, 'as pending or not booked');

  const statements = descendants(root, 'Stmt', 'Rpt', 'Ntfctn');
  if (statements.length === 0) {
    throw new OctaError(
      'import-unknown-format',
      'This XML is neither a camt.053 statement nor OFX.',
    );
  }
  const known = new Set(statements);
  const stray = [...entriesOf].find(([parent]) => !known.has(parent));
  if (stray) throw malformed(stray[1][0]!.line, 'this entry is outside any statement');

  return statements.map((statement) => {
    const entries = entriesOf.get(statement) ?? [];
    const claimed = Number(textAt(statement, 'TxsSummry/TtlNtries/NbOfNtries') ?? 0);
    if (claimed > entries.length + pending.length) {
      inquiry.note(
        `The statement at line ${statement.line} holds ${count(entries.length)}, though its summary counts ${claimed}. If some are missing, its daily balances are wrong.`,
      );
    }
    return readStatement(statement, entries);
  });
}

function readStatement(statement: Element, entries: Entry[]): Section {
  const balances = select(statement, 'Bal');
  const ofType = (code: string): Element[] =>
    balances.filter((balance) => textAt(balance, 'Tp/CdOrPrtry/Cd', 'Tp/Cd') === code);
  // The pages of a long statement begin and end with interim balances.
  const interim = ofType('ITBD');
  const last = ofType('CLBD').at(-1);
  const opening =
    ofType('OPBD')[0] ??
    ofType('PRCD')[0] ??
    (interim.length > (last ? 0 : 1) ? interim[0] : undefined);
  const closing = last ?? interim.at(-1);
  const currency =
    textAt(statement, 'Acct/Ccy')?.toUpperCase() ??
    currencyAt(opening) ??
    currencyAt(closing) ??
    entries[0]?.currency;

  const section: Section = {
    line: statement.line,
    account: accountAt(statement, 'Acct'),
    owner: textAt(statement, 'Acct/Ownr/Nm'),
    isNotification: statement.name === 'Ntfctn',
    currency,
    issued: dateOf(textAt(statement, 'CreDtTm')),
    ...periodOf(statement, entries, [opening, closing]),
    opening: opening && signedAmount(opening),
    closing: closing && signedAmount(closing),
    entries,
  };
  const foreign = [opening, closing].find(
    (balance) => (currencyAt(balance) ?? currency) !== currency,
  );
  if (foreign) {
    section.fault = `The balances do not add up: the one at line ${foreign.line} is in the currency ${quote(currencyAt(foreign)!)}, and the account is in ${currency}.`;
  }
  return section;
}

function periodOf(
  statement: Element,
  entries: Entry[],
  balances: (Element | undefined)[],
): Pick<Section, 'from' | 'to'> {
  const from = dateOf(textAt(statement, 'FrToDt/FrDtTm'));
  const end = textAt(statement, 'FrToDt/ToDtTm');
  let to = dateOf(end);
  if (from && to) {
    if (to > from && end!.includes('T00:00:00')) to = addDays(to, -1);
    const { first = from, last = to } = span(entries.map(({ date }) => date));
    if (first <= to && last >= from) return { from, to };
  }
  const [opened, closed] = balances.map((balance) => dateOf(textAt(balance, 'Dt/Dt', 'Dt/DtTm')));
  return { from: opened && span([firstDayAfterBalance(opened), closed]).first, to: closed };
}

function readEntry(element: Element, statement: Element): Entry {
  const { line } = element;
  const dateText = textAt(element, 'BookgDt/Dt', 'BookgDt/DtTm', 'ValDt/Dt', 'ValDt/DtTm');
  const date = dateOf(dateText);
  if (!date)
    throw malformed(line, dateText ? `${quote(dateText)} is not a date` : 'this entry has no date');
  const amount = signedAmount(element);

  // A batch is one entry, and what one payment in it says does not speak for the whole.
  const details = select(element, 'NtryDtls/TxDtls');
  const detail = details.length === 1 ? details[0] : undefined;
  const isReversal =
    /^(true|1)$/.test(textAt(element, 'RvslInd') ?? '') || select(detail, 'RtrInf').length > 0;
  const partyOn = (side: string): string | undefined =>
    textAt(detail, `RltdPties/${side}/Nm`, `RltdPties/${side}/Pty/Nm`);
  const [usual, other] = amount > 0n ? ['Dbtr', 'Cdtr'] : ['Cdtr', 'Dbtr'];
  // Most banks leave the parties of a reversal in the roles that they had in the payment.
  const isOwn = (side: string): boolean =>
    accountAt(detail, `RltdPties/${side}Acct`) === (accountAt(statement, 'Acct') ?? '') ||
    fold(partyOn(side) ?? '') === fold(textAt(statement, 'Acct/Ownr/Nm') ?? '');
  const side = isReversal && (!partyOn(usual) || isOwn(usual)) ? other : usual;
  const party = partyOn(side);

  return {
    line,
    date,
    amount,
    currency: currencyAt(element),
    description: describe([
      party,
      select(detail, 'RmtInf/Ustrd')
        .map(({ text }) => text)
        .join(' '),
      textAt(detail, 'RmtInf/Strd/CdtrRefInf/Ref'),
      textAt(detail, 'AddtlTxInf'),
      textAt(element, 'AddtlNtryInf'),
      details.length > 1 ? `Batch of ${details.length}` : undefined,
    ]),
    codes: Object.entries(CODE_PATHS).flatMap(([kind, path]) => {
      const code = textAt(detail, path) ?? textAt(element, path);
      return code ? [`${kind}:${code}`] : [];
    }),
    isReversal,
    party,
    otherAccount: accountAt(detail, `RltdPties/${side}Acct`),
  };
}

/** The indicator gives the direction of this very entry, even of a reversal. */
function signedAmount(element: Element): Micros {
  const amount = abs(readAmount(textAt(element, 'Amt'), element.line));
  const indicator = textAt(element, 'CdtDbtInd')?.toUpperCase();
  if (indicator === 'CRDT') return amount;
  if (indicator === 'DBIT') return -amount;
  throw malformed(element.line, 'CdtDbtInd must be CRDT or DBIT');
}

function currencyAt(element: Element | undefined): string | undefined {
  return select(element, 'Amt')[0]?.currency;
}

function accountAt(element: Element | undefined, path: string): string | undefined {
  return textAt(element, `${path}/Id/IBAN`, `${path}/Id/Othr/Id`);
}

function dateOf(text: string | undefined): string | undefined {
  return text && /^\d{4}/.test(text) ? readingsOf(text)?.ymd : undefined;
}
