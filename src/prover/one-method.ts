/**
 * Compiles a contract for the sake of one method. Pickles runs every method twice: once to size its
 * domain, and once for the gates whose digest names its key in the cache. All but one of those runs
 * can be filler, for the shipped verification keys say what the sizes and the other keys are.
 * The result has the pinned key, or else the engine refuses it.
 */
import { Field, Gadgets, Provable } from 'o1js';
import { domainSizeOf, type KeyEntries } from './cache-entries.ts';

/** Pickles adds more rows than this of its own. */
const SPARE_ROWS = 200;

type MethodBody = (...args: unknown[]) => Promise<unknown>;

/** What is used here of a `SmartContract` class. */
interface Internals {
  prototype: Record<string, MethodBody>;
  _methods?: { methodName: string }[];
  _provers?: unknown[];
}

/** Whether the entries have a key for each method. A `ZkProgram` has no methods of this kind. */
export function canCompileOneMethod(contract: object, entries: KeyEntries): boolean {
  const { _methods: methods } = contract as Internals;
  return methods?.every((_, index) => domainSizeOf(entries, index) !== undefined) ?? false;
}

/** The contract's analysis must be skipped. Methods that were compiled before keep their provers. */
export async function withOneMethod<T>(
  contract: object,
  method: string,
  entries: KeyEntries,
  compile: () => Promise<T>,
): Promise<T> {
  const internals = contract as Internals;
  const { prototype, _methods: methods = [], _provers: earlier = [] } = internals;
  const names = methods.map(({ methodName }) => methodName);
  const bodies = Object.fromEntries(names.map((name) => [name, prototype[name]!]));
  names.forEach((name, index) => {
    let isSized = false;
    prototype[name] = async function (this: unknown, ...args) {
      if (isSized) return name === method ? bodies[name]!.apply(this, args) : undefined;
      isSized = true;
      return fillHalfOf(domainSizeOf(entries, index)!);
    };
  });
  try {
    const result = await compile();
    internals._provers = names.map(
      (name, i) => (name === method ? internals._provers! : earlier)[i],
    );
    return result;
  } finally {
    Object.assign(prototype, bodies);
  }
}

/**
 * Just over half of the rows, which is the least that needs a domain of this size.
 * This run only counts them, and a lookup is the row that is quickest to add.
 */
function fillHalfOf(domainSize: number): void {
  const x = Provable.witness(Field, () => 0);
  for (let row = SPARE_ROWS; row < domainSize / 2; row++) Gadgets.rangeCheck3x12(x, x, x);
}
