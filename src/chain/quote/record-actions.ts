/** What must hold for each step of a record, from the lender's question to the last repayment. */
import { payoffAt, repaymentSlots } from '../../domain/interest.ts';
import { shortAddress } from '../../domain/keys.ts';
import { MAX_TERM_DAYS } from '../../domain/limits.ts';
import { parsePolicy } from '../../domain/policy.ts';
import { questionUnder } from '../../domain/question.ts';
import { dueAt } from '../../domain/schedule.ts';
import { SLOTS_PER_DAY } from '../../domain/slots.ts';
import type { Action, Dealing } from '../actions.ts';
import type { Intent } from '../client-types.ts';
import {
  amountIn,
  assertHolds,
  assertLender,
  assertNotClosed,
  assertPositive,
  assertRealBanks,
  check,
  type Checking,
} from './checks.ts';
import { payoutFiling, refreshAction } from './filing.ts';
import { assertBorrower, assertStanding, unchanged } from './record-checks.ts';

export async function dealingAction(
  intent: Exclude<Extract<Intent, { dealing: unknown }>, { kind: 'answer' }>,
  checking: Checking,
): Promise<Action> {
  const { chain, sender, clock } = checking;
  const dealing = await unchanged(intent.dealing, checking);
  const { offer, record } = dealing;
  if (intent.kind === 'refresh-file') return refreshAction(dealing, checking);
  assertStanding(intent.kind, record, clock.slot);

  switch (intent.kind) {
    case 'ask-for-more': {
      assertLender(offer, sender);
      assertNotClosed(offer);
      const policy = questionUnder(offer.policy, parsePolicy(intent.policy));
      assertRealBanks(policy.banks, chain);
      return { kind: 'ask-for-more', ...dealing, policy };
    }
    case 'approve': {
      const { amountNano, acceptWithinDays: days } = intent;
      assertLender(offer, sender);
      assertNotClosed(offer);
      assertRealBanks([record.bank], chain);
      assertPositive(amountNano);
      check(
        amountNano <= record.requestedNano,
        'more-than-asked',
        `The borrower asked for ${amountIn(offer, record.requestedNano)}; you can offer that or less.`,
      );
      check(
        Number.isInteger(days) && days >= 1 && days <= MAX_TERM_DAYS,
        'deadline-invalid',
        `The time to accept must be from 1 to ${MAX_TERM_DAYS} whole days.`,
      );
      const deadlineSlot = clock.slot + days * SLOTS_PER_DAY;
      return { kind: 'approve', ...dealing, amountNano, deadlineSlot };
    }
    case 'reject':
      assertLender(offer, sender);
      return { kind: 'reject', ...dealing };
    case 'cancel':
      assertBorrower(record, sender);
      return { kind: 'cancel', ...dealing };
    case 'accept': {
      assertBorrower(record, sender);
      assertNotClosed(offer);
      assertHolds(offer, record.offeredNano);
      if (offer.market === undefined) return { kind: 'accept', ...dealing, startSlot: clock.slot };
      const customer = { bank: record.bank, subject: dealing.subject };
      const filing = await payoutFiling(offer, customer, record.deadlineSlot, checking);
      return { kind: 'accept', ...dealing, ...filing };
    }
    case 'repay':
      return repayment(dealing, intent.amountNano, checking);
  }
}

function repayment(
  dealing: Dealing,
  amount: bigint | 'all' | 'next',
  { sender, clock }: Checking,
): Action {
  const { offer, record } = dealing;
  const owedNano = payoffAt(record, offer.rateBps, clock.slot).totalNano;
  const named = { all: owedNano, next: dueAt(offer, record, clock.slot).amountNano };
  const amountNano = typeof amount === 'string' ? named[amount] : amount;
  assertPositive(amountNano);
  check(amountNano <= owedNano, 'overpaid', `Only ${amountIn(offer, owedNano)} is owed.`);
  check(
    amountNano === owedNano || sender === record.borrower,
    'not-borrower',
    `Only the borrower's wallet (${shortAddress(record.borrower)}) can repay in part. Any wallet can repay in full.`,
  );
  return { kind: 'repay', ...dealing, amountNano, slots: repaymentSlots(record, clock.slot) };
}
