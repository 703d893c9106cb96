/** Every record of a lender as CSV that a spreadsheet opens safely. */
import Papa from 'papaparse';
import type { Dealing } from '../../chain/actions.ts';
import { dateOf, dayAt } from '../../domain/calendar.ts';
import { debtAt } from '../../domain/interest.ts';
import { MINA_DECIMALS, toDecimal } from '../../domain/money.ts';
import { standingAt } from '../../domain/record.ts';
import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';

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
  const mina = (nano: bigint): string => toDecimal(nano, MINA_DECIMALS);
  const date = (slot: number): string => dateOf(dayAt(timeMsOfSlot(slot, clock)));
  const text = (value: string): string => value.replace(NOT_PLAIN_TEXT, "'");

  const rows = dealings.map(({ offer, subject, record }) => {
    const wasPaidOut = record.dueSlot > 0;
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
      'Requested (MINA)': mina(record.requestedNano),
      'Offered (MINA)': mina(record.offeredNano),
      'Principal outstanding (MINA)': mina(record.principalNano),
      'Owed today (MINA)': mina(debtAt(record, offer.rateBps, clock.slot).totalNano),
      'Borrowed in all (MINA)': mina(record.totalBorrowedNano),
      'Interest paid in all (MINA)': mina(record.totalInterestPaidNano),
      'Loans repaid on time': record.loansRepaidOnTime,
      'Loans repaid late': record.loansRepaidLate,
    };
  });
  return `${BYTE_ORDER_MARK}${Papa.unparse(rows, { quotes: true })}\r\n`;
}
