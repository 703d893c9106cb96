/** One bank customer's dealings with one offer, as the chain keeps them. */
import type { Day } from './calendar.ts';
import { OctaError } from './errors.ts';
import type { Policy } from './policy.ts';
import { SLOTS_PER_DAY } from './slots.ts';

/** The chain stores a stage or an ending as its place in the list. */
export const STAGES = ['closed', 'requested', 'more-asked', 'offered', 'active'] as const;
export const ENDINGS = ['none', 'rejected', 'cancelled', 'repaid', 'repaid-late'] as const;
export type Stage = (typeof STAGES)[number];
export type Ending = (typeof ENDINGS)[number];

export const DAYS_FROM_LATE_TO_DEFAULT = 30;

/** A new request starts everything afresh but `revision` and the counts and totals of past loans. */
export interface LoanRecord extends Partial<RecordAdditions> {
  stage: Stage;
  /** Why the stage is `closed`. */
  ending: Ending;
  /** Counts every change, so that no earlier transaction fits the record again. */
  revision: number;

  borrower: string;
  requestedNano: bigint;
  requestedSlot: number;
  /** The signer of the latest proof's statement, and the last day of that proof's window. */
  bank: string;
  provedThroughDay: Day;
  /** The lender's latest question: open while the stage is `more-asked`. */
  extraPolicy?: Policy;
  /** In its place, the raw fields of a question that is no valid policy and can only be declined. */
  unreadablePolicy?: bigint[];
  /** How many such questions the borrower has answered with a proof. */
  answers: number;

  /** What the lender offered, and so what was paid out on acceptance. */
  offeredNano: bigint;
  /** The last slot in which the borrower can accept. */
  deadlineSlot: number;

  startSlot: number;
  /** The last slot in which the oldest unpaid instalment is on time. */
  dueSlot: number;
  principalNano: bigint;
  /** Charged for the first `chargedDays` of the loan and not yet paid. */
  interestDueNano: bigint;
  chargedDays: number;
  /** Zero until the first repayment. */
  lastPaidSlot: number;

  loansRepaidOnTime: number;
  loansRepaidLate: number;
  totalBorrowedNano: bigint;
  totalInterestPaidNano: bigint;
}

/** What only the offers of a Market keep. Their `bank` also stays the same after a first loan. */
interface RecordAdditions {
  /** All that was paid towards the latest loan, interest included. */
  paidNano: bigint;
  /** Whether any of that was paid late. */
  wasLate: boolean;
  /** Twice the largest loan that has raised the limit since the last late one. */
  earnedLimitNano: bigint;
  /** How many of the repaid loans date from before `borrower` took the record over. */
  loansOfEarlierWallets: number;
}

export type MarketRecord = LoanRecord & RecordAdditions;

/** The stage, told apart further by the clock or by the ending. */
export type Standing =
  Exclude<Stage, 'closed'> | 'lapsed' | 'late' | 'defaulted' | Exclude<Ending, 'none'>;

export function standingAt(record: LoanRecord, slot: number): Standing {
  switch (record.stage) {
    case 'closed':
      return record.ending as Exclude<Ending, 'none'>;
    case 'offered':
      return slot > record.deadlineSlot ? 'lapsed' : 'offered';
    case 'active':
      if (slot > defaultSlotOf(record)) return 'defaulted';
      return slot > record.dueSlot ? 'late' : 'active';
    default:
      return record.stage;
  }
}

/** The last slot in which an unpaid loan is only late. */
export function defaultSlotOf({ dueSlot }: LoanRecord): number {
  return dueSlot + DAYS_FROM_LATE_TO_DEFAULT * SLOTS_PER_DAY;
}

/** The policy that the next proof must meet: the lender's open question, or else the offer's. */
export function policyToMeet(offer: { policy: Policy }, record: LoanRecord | undefined): Policy {
  if (record?.stage !== 'more-asked') return offer.policy;
  if (record.extraPolicy) return record.extraPolicy;
  throw new OctaError(
    'question-unreadable',
    "The lender's question is not a valid policy, so it can only be declined.",
  );
}
