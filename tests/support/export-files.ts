/** Writes the files that banks export, for tests and benchmarks. Amounts are decimal text. */

export interface ExportEntry {
  date: string;
  amount: string;
  text: string;
}

export interface ExportPeriod {
  from: string;
  to: string;
  opening: string;
  closing: string;
  account?: string;
}

const isOut = (amount: string): boolean => amount.startsWith('-');
const size = (amount: string): string => amount.replace('-', '');
const compact = (date: string): string => date.replaceAll('-', '');
const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const camtAmount = (amount: string): string =>
  `<Amt Ccy="EUR">${size(amount)}</Amt><CdtDbtInd>${isOut(amount) ? 'DBIT' : 'CRDT'}</CdtDbtInd>`;

export function camtEntry({ date, amount, text }: ExportEntry): string {
  return `<Ntry>${camtAmount(amount)}<Sts>BOOK</Sts><BookgDt><Dt>${date}</Dt></BookgDt>
<NtryDtls><TxDtls><RmtInf><Ustrd>${escaped(text)}</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>`;
}

export function camt(period: ExportPeriod, entries: string[]): string {
  const { from, to, opening, closing, account = 'DE02120300000000202051' } = period;
  const balance = (code: string, amount: string, date: string): string =>
    `<Bal><Tp><CdOrPrtry><Cd>${code}</Cd></CdOrPrtry></Tp>${camtAmount(amount)}<Dt><Dt>${date}</Dt></Dt></Bal>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>
<FrToDt><FrDtTm>${from}T00:00:00</FrDtTm><ToDtTm>${to}T23:59:59</ToDtTm></FrToDt>
<Acct><Id><IBAN>${account}</IBAN></Id><Ccy>EUR</Ccy><Ownr><Nm>Account Owner</Nm></Ownr></Acct>
${balance('OPBD', opening, from)}
${balance('CLBD', closing, to)}
${entries.join('\n')}
</Stmt></BkToCstmrStmt></Document>`;
}

export function ofxEntry({ date, amount, text }: ExportEntry): string {
  return `<STMTTRN><TRNTYPE>${isOut(amount) ? 'DEBIT' : 'CREDIT'}<DTPOSTED>${compact(date)}120000[-5:EST]
<TRNAMT>${amount}<MEMO>${escaped(text)}</STMTTRN>`;
}

export function ofx({ from, to, closing }: ExportPeriod, entries: string[]): string {
  return `OFXHEADER:100
DATA:OFXSGML

<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS><CURDEF>EUR<BANKACCTFROM><ACCTID>12345678</BANKACCTFROM>
<BANKTRANLIST><DTSTART>${compact(from)}<DTEND>${compact(to)}
${entries.join('\n')}
</BANKTRANLIST><LEDGERBAL><BALAMT>${closing}<DTASOF>${compact(to)}</LEDGERBAL>
</STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>`;
}

export function mt940(period: ExportPeriod, entries: ExportEntry[]): string {
  const { from, to, opening, closing, account = '12030000/202051' } = period;
  const mark = (amount: string): string => (isOut(amount) ? 'D' : 'C');
  const digits = (amount: string): string => size(amount).replace('.', ',');
  const day = (date: string): string => compact(date).slice(2);
  return [
    ':20:EXPORT',
    `:25:${account}`,
    `:60F:${mark(opening)}${day(from)}EUR${digits(opening)}`,
    ...entries.map(
      ({ date, amount, text }) =>
        `:61:${day(date)}${mark(amount)}${digits(amount)}NMSCNONREF\n:86:${text}`,
    ),
    `:62F:${mark(closing)}${day(to)}EUR${digits(closing)}`,
    '-',
  ].join('\n');
}

export function csv({ from, to, opening }: ExportPeriod, entries: ExportEntry[]): string {
  return [
    `Period,${from},${to}`,
    `Opening balance,${opening}`,
    'Date,Description,Amount,Currency',
    ...entries.map(
      ({ date, amount, text }) => `${date},"${text.replaceAll('"', '""')}",${amount},EUR`,
    ),
  ].join('\n');
}

/** The same history in each format. */
export const WRITERS: Record<string, (period: ExportPeriod, entries: ExportEntry[]) => string> = {
  csv,
  camt: (period, entries) => camt(period, entries.map(camtEntry)),
  ofx: (period, entries) => ofx(period, entries.map(ofxEntry)),
  mt940,
};
