/** Every record of a lender as CSV that a spreadsheet opens safely. */
import Papa from 'papaparse';
import { duesOf } from '../../lib/history/dues.ts';
import type { Dealing } from '../../chain/actions.ts';
import { assetOf, nameOfAsset } from '../../domain/asset.ts';
import { dateOf, dayAt } from '../../domain/calendar.ts';
import { debtAt } from '../../domain/interest.ts';
import { toDecimal } from '../../domain/money.ts';
import { standingAt } from '../../domain/record.ts';
import { SLOTS_PER_DAY, timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';

/** Without it, Excel reads UTF-8 as a legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';
/**
 * Text that a spreadsheet would take for a formula, a number or a date gets a leading quote. Where
 * the separator is a semicolon or a tab, a cell starts after each of those too, and after a line's end.
 */
const NOT_PLAIN_TEXT = /(?<=^|[;\t\r\n])(?="*[\s=+\-@\d＝＋－＠])/g;

export function portfolioCsv(
  dealings: Dealing[],
  clock: ChainClock,
  bankName: (key: string) => string,
): string {
  const date = (slot: number): string => dateOf(dayAt(timeMsOfSlot(slot, clock)));
  const text = (value: string): string => value.replace(NOT_PLAIN_TEXT, "'");

  const rows = dealings.map((dealing) => {
    const { offer, subject, record } = dealing;
    const asset = assetOf(offer);
    const amount = (nano: bigint): string => toDecimal(nano, asset.decimals);
    const wasPaidOut = record.dueSlot > 0;
    const { arrearsNano, upcoming } = duesOf(dealing, clock.slot);
    const amounts = Object.entries({
      Requested: record.requestedNano,
      Offered: record.offeredNano,
      'Principal outstanding': record.principalNano,
      'Owed today': debtAt(record, offer.rateBps, clock.slot).totalNano,
      'Borrowed in all': record.totalBorrowedNano,
      'Interest paid in all': record.totalInterestPaidNano,
    }).map(([name, nano]) => [name, amount(nano)]);
    // Spreadsheets sum these columns and count on their places, so a token's amounts stay out.
    const inMina = amounts.map(([name, value]) => [`${name} (MINA)`, offer.token ? '' : value]);
    return {
      Offer: offer.address,
      Customer: subject,
      Wallet: record.borrower,
      Bank: text(bankName(record.bank)),
      Standing: standingAt(record, clock.slot),
      'Rate (% a year)': toDecimal(BigInt(offer.rateBps), 2),
      'Requested on (UTC)': date(record.requestedSlot),
      'Paid out on (UTC)': wasPaidOut ? date(record.startSlot) : '',
      'Due on (UTC)': wasPaidOut ? date(record.dueSlot) : '',
      ...Object.fromEntries(inMina),
      'Loans repaid on time': record.loansRepaidOnTime,
      'Loans repaid late': record.loansRepaidLate,
      Currency: text(nameOfAsset(asset)),
      Token: offer.token ?? '',
      ...Object.fromEntries(amounts),
      'In arrears': amount(arrearsNano),
      'Next payment': upcoming[0] ? amount(upcoming[0].amountNano) : '',
      'Next payment on (UTC)': upcoming[0] ? date(upcoming[0].dueSlot) : '',
      'Term ends on (UTC)': wasPaidOut
        ? date(record.startSlot + offer.termDays * SLOTS_PER_DAY)
        : '',
      Instalments: offer.instalments ?? 1,
      Approval: offer.instant ? 'instant' : 'by hand',
    };
  });
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows, { quotes: true })}\r\n`;
}
