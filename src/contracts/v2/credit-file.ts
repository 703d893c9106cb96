/** A credit file inside a circuit: the twin of `domain/credit-file.ts`. */
import { Bool, Field, Poseidon, Provable, PublicKey, Struct, UInt32, UInt64 } from 'o1js';
import type { CreditFile } from '../../domain/credit-file.ts';
import { MAX_OPEN_LOANS } from '../../domain/limits.ts';
import { assertAtMost, sumOf } from '../gadgets.ts';
import { deriveKey } from '../schnorr.ts';
import { FAILURES } from './failures.ts';
import { encodeFile } from './layout/account-state.ts';
import { PREFIXES } from './layout/prefixes.ts';
import type { Notice } from './notice.ts';
import { isInstant, type Plan } from './state.ts';

class FiledLoan extends Struct({ offer: PublicKey, principalNano: UInt64, dueSlot: UInt32 }) {}

export class FileState extends Struct({ loans: Provable.Array(FiledLoan, MAX_OPEN_LOANS) }) {
  static from(file: CreditFile): FileState {
    return FileState.fromFields(encodeFile(file).map(Field));
  }
}

/** Proves: the result is the public half of `fileKeyOf`, for the notice's bank and subject. */
export function fileAddressOf({ bank, subject }: Notice): PublicKey {
  const secret = Poseidon.hash([Field(PREFIXES.file), ...bank.toFields(), ...subject.toFields()]);
  return deriveKey(secret, FAILURES.wrongFileKey);
}

/**
 * Proves: the file has a place for the new loan, which takes it. For an instant offer, the other
 * loans are also fewer than its cap, and none falls due before `untilSlot`.
 * Assumes: the notice is of a payout, so that the offer's earlier loan has been repaid.
 */
export function withPayout(
  file: FileState,
  offer: PublicKey,
  notice: Notice,
  { plan, untilSlot }: { plan: Plan; untilSlot: UInt32 },
): FileState {
  const others = file.loans.map((loan) => replacedIf(loan.offer.equals(offer), loan));
  const isOpen = others.map(({ principalNano }) => principalNano.value.equals(0).not());
  const instant = isInstant(plan);
  others.forEach(({ dueSlot }, i) =>
    assertAtMost(untilSlot.value, dueSlot.value, FAILURES.overdueLoan, instant.and(isOpen[i]!)),
  );
  const cap = Provable.if(instant, plan.maxOpenLoans.value, Field(MAX_OPEN_LOANS));
  assertAtMost(sumOf(isOpen).add(1), cap, FAILURES.tooManyLoans);

  // No cap is above the number of places, so one is free.
  let allTaken = Bool(true);
  const loans = others.map((loan, i) => {
    const isFirstFree = allTaken.and(isOpen[i]!.not());
    allTaken = allTaken.and(isOpen[i]!);
    return replacedIf(isFirstFree, loan, filedLoanOf(offer, notice));
  });
  return { loans };
}

/** Proves: the file lists a loan from this offer, and its place now says what the notice says. */
export function refreshed(file: FileState, offer: PublicKey, notice: Notice): FileState {
  const isThis = file.loans.map((loan) => loan.offer.equals(offer));
  Bool.anyTrue(isThis).assertTrue(FAILURES.notFiled);
  const now = replacedIf(notice.principalNano.value.equals(0), filedLoanOf(offer, notice));
  return { loans: file.loans.map((loan, i) => replacedIf(isThis[i]!, loan, now)) };
}

function filedLoanOf(offer: PublicKey, { principalNano, dueSlot }: Notice): FiledLoan {
  return { offer, principalNano, dueSlot };
}

function replacedIf(condition: Bool, loan: FiledLoan, by = FiledLoan.empty()): FiledLoan {
  return Provable.if(condition, FiledLoan, by, loan);
}
