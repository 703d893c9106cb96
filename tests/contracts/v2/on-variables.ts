/** Runs one method of a contract on variables, so that its constraints decide. */
import { Provable } from 'o1js';
import { vi } from 'vitest';
import { FAILURES as V1_FAILURES } from '../../../src/contracts/failures.ts';
import { FAILURES } from '../../../src/contracts/v2/failures.ts';

export const ALL_FAILURES = { ...V1_FAILURES, ...FAILURES };

/**
 * Has `build` make a transaction as far as this method, and resolves to the name of the assertion
 * that stops it, or `holds`. `lie` may change the method's arguments, as a cheating prover would.
 */
export async function outcomeIn(contract, method, build, lie = (args) => args) {
  // A transaction cannot be finished from variables, so it is abandoned once the method has run.
  const passed = new Error('The constraints hold');
  const original = contract.prototype[method];
  const spy = vi.spyOn(contract.prototype, method).mockImplementation(async function (...args) {
    const claimed = lie(args);
    await Provable.runAndCheck(() => original.apply(this, claimed));
    throw passed;
  });
  const error = await build().then(
    () => new Error(`${method} was never called`),
    (thrown) => thrown,
  );
  spy.mockRestore();
  if (error === passed) return 'holds';
  const name = Object.keys(ALL_FAILURES).find((name) => error.message.includes(ALL_FAILURES[name]));
  return name ?? Promise.reject(error);
}
