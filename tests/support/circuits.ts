/** Runs circuits on variables, so that their constraints decide and no shortcut for constants. */
import { Field, Mina, Provable, PublicKey, Unconstrained } from 'o1js';
import { onTestFinished, vi } from 'vitest';
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { buildTransaction } from '../../src/chain/build-transaction.ts';
import { proveCredit } from '../../src/contracts/credit/credit.ts';
import { monthFigures } from '../../src/contracts/credit/months.ts';
import { openPolicy, PackedPolicy } from '../../src/contracts/credit/policy.ts';
import { assertRequirements } from '../../src/contracts/credit/requirements.ts';
import { creditWitness, hintsFor } from '../../src/contracts/credit/witness.ts';
import { FAILURES } from '../../src/contracts/failures.ts';
import { statementFields, toSigned } from '../../src/contracts/layout/statement-fields.ts';
import { buildOnce, jobOf } from './test-ledger.ts';

/** o1js's own first instance, from which `useOfflineChain` makes the one that builds. */
const NO_CHAIN = Mina.activeInstance;

export function variable(type, value) {
  return Provable.witness(type, () => value);
}

/**
 * From here on, swaps the witnesses that a circuit asks for, counted from 0, as a cheating prover
 * would. Each lie is handed the honest witness's function.
 */
export function cheatOnWitnesses(lies) {
  const { witness } = Provable;
  let count = 0;
  const spy = vi.spyOn(Provable, 'witness').mockImplementation((type, honest) => {
    const lie = lies[count++];
    return witness(type, lie ? () => lie(honest) : honest);
  });
  onTestFinished(() => spy.mockRestore());
}

/** The whole credit circuit. `lie` may change the witness, as a cheating prover would. */
export function checkCredit(statement, policy, { holder = statement.holder, lie } = {}) {
  const witness = creditWitness(statement, policy);
  lie?.(witness);
  return Provable.runAndCheck(() => {
    proveCredit(
      variable(PackedPolicy, PackedPolicy.from(policy)),
      variable(PublicKey, PublicKey.fromBase58(holder)),
      Unconstrained.from(witness),
    );
  });
}

/** The circuit's figures for each month, oldest first. `lie` may change the prover's hints. */
export async function checkFigures(statement, lie) {
  const fields = fieldsOf(statement);
  const hints = hintsFor(fields, {});
  lie?.(hints);
  let figures;
  await Provable.runAndCheck(() => {
    const months = monthFigures(variables(fields), () => hints);
    Provable.asProver(() => {
      figures = mapLeaves(months, (field) => toSigned(field.toBigInt()));
    });
  });
  return figures;
}

/** The same arithmetic on constants, which is far quicker. */
export function computeFigures(statement) {
  const fields = fieldsOf(statement);
  const hints = hintsFor(fields, {});
  const months = monthFigures(mapLeaves(fields, Field), () => hints);
  return mapLeaves(months, (field) => toSigned(field.toBigInt()));
}

/** The circuit's second half, on the result of `checkFigures`. `lie` may change the paid months. */
export function checkRequirements(statement, figures, policy, lie) {
  const { paidMonths } = hintsFor(fieldsOf(statement), policy);
  lie?.(paidMonths);
  return Provable.runAndCheck(() => {
    const opened = openPolicy(variable(PackedPolicy, PackedPolicy.from(policy)));
    assertRequirements(variables(figures), opened, () => paidMonths);
  });
}

/** The contract's method for an action, on whatever offer and record the action claims. */
export async function checkAction(sender, action) {
  // A transaction cannot be finished from variables, so it is abandoned once the method has run.
  const passed = new Error('The constraints hold');
  const before = Mina.activeInstance;
  const spy = vi
    .spyOn(NO_CHAIN, 'transaction')
    .mockImplementation((payer, calls) =>
      buildOnce(payer, () => Provable.runAndCheck(calls).then(() => Promise.reject(passed))),
    );
  try {
    await buildTransaction(jobOf(sender, action));
    throw new Error('The method ran on constants');
  } catch (error) {
    if (error !== passed) throw error;
  } finally {
    spy.mockRestore();
    Mina.setActiveInstance(before);
  }
}

/** The name in `FAILURES` of the assertion that stops a check, or `holds`. */
export function outcomeOf(check) {
  return check.then(
    () => 'holds',
    (error) => {
      const name = Object.keys(FAILURES).find((name) => error.message.includes(FAILURES[name]));
      return name ?? Promise.reject(error);
    },
  );
}

function fieldsOf(statement) {
  const anyone = DEMO_BANK_KEY.publicKey;
  return statementFields(statement, { holder: anyone, subject: anyone });
}

function variables(tree) {
  return mapLeaves(tree, (value) => variable(Field, value));
}

function mapLeaves(tree, change) {
  if (typeof tree !== 'object' || tree instanceof Field) return change(tree);
  if (Array.isArray(tree)) return tree.map((branch) => mapLeaves(branch, change));
  return Object.fromEntries(Object.entries(tree).map(([k, v]) => [k, mapLeaves(v, change)]));
}
