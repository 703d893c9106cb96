/** The credit circuit: a statement from a trusted bank meets a policy. */
import { Bool, Field, Provable, PublicKey, Signature, UInt32, type Unconstrained } from 'o1js';
import { ENTRY_CLASSES } from '../../domain/transaction.ts';
import { FAILURES } from '../failures.ts';
import { assertAtMost } from '../gadgets.ts';
import {
  BLOCKS,
  DAYS,
  HEADER,
  signedMessage,
  times,
  type StatementFields,
} from '../layout/statement-fields.ts';
import { assertSigned } from '../schnorr.ts';
import { monthFigures, type MonthFigures } from './months.ts';
import { openPolicy, type OpenPolicy, type PackedPolicy } from './policy.ts';
import { assertRequirements } from './requirements.ts';
import type { CreditWitness } from './witness.ts';

/** What a caller of `proveCredit` may rely on. It decides which of these to make public. */
export interface Credit {
  bank: PublicKey;
  subject: PublicKey;
  /** The window's last day, and the last day on which the policy accepts that window. */
  lastDay: UInt32;
  freshThroughDay: Field;
  /** Private: only for `proveFurther`. */
  statement: { header: Header; months: MonthFigures[] };
}

type Header = StatementFields<Field>['header'];

/**
 * Proves: one of the policy's banks signed a statement for `holder`, in the policy's currency, that
 * covers the policy's window and meets all of its requirements.
 * Assumes: that bank signs only true statements, laid out as `statementFields` does. The caller
 * must still have `holder` authorise the proof, and hold the present day against the result.
 * `bankBehind` proves that its result stands behind the signing key; by default they are one.
 */
export function proveCredit(
  packedPolicy: PackedPolicy,
  holder: PublicKey,
  witness: Unconstrained<CreditWitness>,
  bankBehind = (signer: PublicKey): PublicKey => signer,
): Credit {
  const policy = openPolicy(packedPolicy);
  const statement = witnessStatement(() => witness.get().fields);
  const signer = Provable.witness(PublicKey, () => PublicKey.fromBase58(witness.get().bank));
  const signature = Provable.witness(Signature, () =>
    Signature.fromBase58(witness.get().signature),
  );
  const { header } = statement;
  const bank = bankBehind(signer);

  assertTrusts(policy, bank);
  assertSigned(signature, signer, signedMessage(statement, Field), FAILURES.badSignature);
  keyOf(header.holderX, header.holderIsOdd).equals(holder).assertTrue(FAILURES.wrongHolder);
  assertCovers(header, policy);

  const months = monthFigures(statement, () => witness.get().hints);
  assertRequirements(months, policy, () => witness.get().hints.paidMonths);

  const lastDay = UInt32.Unsafe.fromField(header.lastDay);
  UInt32.check(lastDay);
  return {
    bank,
    subject: keyOf(header.subjectX, header.subjectIsOdd),
    lastDay,
    freshThroughDay: header.lastDay.add(policy.maxAgeDays),
    statement: { header, months },
  };
}

/**
 * Proves: the statement behind `credit` also meets a second policy, on every count but its age.
 * Assumes: the caller holds the present day against the result, the last day that policy accepts.
 */
export function proveFurther(
  { bank, statement: { header, months } }: Credit,
  packedPolicy: PackedPolicy,
  paidMonths: () => boolean[],
): Field {
  const policy = openPolicy(packedPolicy);
  assertTrusts(policy, bank);
  assertCovers(header, policy);
  assertRequirements(months, policy, paidMonths);
  return header.lastDay.add(policy.maxAgeDays);
}

/** Proves: the policy names the bank. */
function assertTrusts(policy: OpenPolicy, bank: PublicKey): void {
  Bool.anyTrue(policy.banks.map((key) => key.equals(bank))).assertTrue(FAILURES.untrustedBank);
}

/** Proves: the statement is in the policy's currency, and as long as its window. */
function assertCovers(header: Header, policy: OpenPolicy): void {
  header.currency.assertEquals(policy.currency, FAILURES.wrongCurrency);
  assertAtMost(policy.months, header.monthsCovered, FAILURES.tooShort);
}

/** Proves nothing by itself: the bank's signature is what fixes these fields. */
function witnessStatement(plain: () => StatementFields<bigint>): StatementFields<Field> {
  const header = HEADER.map((name) => [name, Provable.witness(Field, () => plain().header[name])]);
  const entries = ENTRY_CLASSES.map((name) => [
    name,
    times(BLOCKS, (block) =>
      Provable.witness(Provable.Array(Field, DAYS), () => plain().entries[name][block]!),
    ),
  ]);
  return { header: Object.fromEntries(header), entries: Object.fromEntries(entries) };
}

function keyOf(x: Field, isOdd: Field): PublicKey {
  return PublicKey.from({ x, isOdd: isOdd.equals(1) });
}
