/**
 * Has o1js remember its hashes of constants. It hashes each account update several times while it
 * builds and signs a transaction, in plain JavaScript, and that is most of what a ledger test costs.
 * The ledger and the circuits still work out their own.
 */
import { Poseidon } from '../../node_modules/o1js/dist/node/bindings/crypto/poseidon.js';

const { update } = Poseidon;
const known = new Map();

Poseidon.update = (state, input) => {
  const key = [...state, ...input].map((field) => field.toString(32)).join();
  if (!known.has(key)) known.set(key, update(state, input));
  return [...known.get(key)];
};
