/** One bank customer's open loans with all of a Market's offers: the plain twin of its rules. */
import { MAX_OPEN_LOANS } from './limits.ts';
import type { Offer } from './offer.ts';
import type { LoanRecord } from './record.ts';

/** A loan as the Market last saw it. Since then it can only have shrunk, and its due slot moved on. */
export interface FiledLoan {
  offer: string;
  /** In the offer's own currency. */
  principalNano: bigint;
  dueSlot: number;
}

/** Always `MAX_OPEN_LOANS` places, of which any may be free. */
export type CreditFile = (FiledLoan | undefined)[];

export type Obstacle =
  | { kind: 'overdue'; loan: FiledLoan }
  | { kind: 'too-many'; openLoans: number; maxOpenLoans: number };

export function emptyFile(): CreditFile {
  return Array<undefined>(MAX_OPEN_LOANS).fill(undefined);
}

/** What the file lists for a record when it is up to date. */
export function filedLoanOf(offer: string, record: LoanRecord): FiledLoan | undefined {
  const { principalNano, dueSlot } = record;
  return principalNano > 0n ? { offer, principalNano, dueSlot } : undefined;
}

/** The file once the Market has refreshed it from the customer's record with this offer. */
export function refreshed(file: CreditFile, offer: string, record: LoanRecord): CreditFile {
  return file.map((loan) => (loan?.offer === offer ? filedLoanOf(offer, record) : loan));
}

/**
 * Why the Market would refuse a payout that may land as late as `untilSlot`. What the file says of
 * the same offer does not count: an offer pays out only when its last loan has been repaid.
 */
export function obstacleTo(
  offer: Pick<Offer, 'address' | 'instant'>,
  file: CreditFile,
  untilSlot: number,
): Obstacle | undefined {
  const others = file.flatMap((loan) => (loan && loan.offer !== offer.address ? [loan] : []));
  const overdue = others.find(({ dueSlot }) => dueSlot < untilSlot);
  if (offer.instant && overdue) return { kind: 'overdue', loan: overdue };
  const maxOpenLoans = offer.instant?.maxOpenLoans ?? MAX_OPEN_LOANS;
  if (others.length < maxOpenLoans) return undefined;
  return { kind: 'too-many', openLoans: others.length, maxOpenLoans };
}
