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
import { monthFigures } from './months.ts';
import { openPolicy, type PackedPolicy } from './policy.ts';
import { assertRequirements } from './requirements.ts';
import type { CreditWitness } from './witness.ts';

/** What a caller of `proveCredit` may rely on. It decides which of these to make public. */
export interface Credit {
  bank: PublicKey;
  subject: PublicKey;
  /** The window's last day, and the last day on which the policy accepts that window. */
  lastDay: UInt32;
  freshThroughDay: Field;
}

/**
 * Proves: one of the policy's banks signed a statement for `holder`, in the policy's currency, that
 * covers the policy's window and meets all of its requirements.
 * Assumes: that bank signs only true statements, laid out as `statementFields` does. The caller
 * must still have `holder` authorise the proof, and hold the present day against the result.
 */
export function proveCredit(
  packedPolicy: PackedPolicy,
  holder: PublicKey,
  witness: Unconstrained<CreditWitness>,
): Credit {
  const policy = openPolicy(packedPolicy);
  const statement = witnessStatement(() => witness.get().fields);
  const bank = Provable.witness(PublicKey, () => PublicKey.fromBase58(witness.get().bank));
  const signature = Provable.witness(Signature, () =>
    Signature.fromBase58(witness.get().signature),
  );
  const { header } = statement;

  Bool.anyTrue(policy.banks.map((key) => key.equals(bank))).assertTrue(FAILURES.untrustedBank);
  assertSigned(signature, bank, signedMessage(statement, Field), FAILURES.badSignature);
  keyOf(header.holderX, header.holderIsOdd).equals(holder).assertTrue(FAILURES.wrongHolder);
  header.currency.assertEquals(policy.currency, FAILURES.wrongCurrency);
  assertAtMost(policy.months, header.monthsCovered, FAILURES.tooShort);

  const months = monthFigures(statement, () => witness.get().hints);
  assertRequirements(months, policy, () => witness.get().hints.paidMonths);

  const lastDay = UInt32.Unsafe.fromField(header.lastDay);
  UInt32.check(lastDay);
  return {
    bank,
    subject: keyOf(header.subjectX, header.subjectIsOdd),
    lastDay,
    freshThroughDay: header.lastDay.add(policy.maxAgeDays),
  };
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
