/** Builds the real transactions, with a stand-in for each proof. Only a node with proofs off takes them. */
import { Mina } from 'o1js';
import { buildTransaction } from '../../src/chain/build-transaction.ts';

let standIn;
let last = Promise.resolve();

/** o1js hands out its dummy proof only to a transaction made with proofs off. */
async function standInProof(transaction) {
  const before = Mina.activeInstance;
  const local = await Mina.LocalBlockchain({ proofsEnabled: false });
  Mina.setActiveInstance(local);
  const carrier = await Mina.transaction(async () => {});
  carrier.transaction = transaction.transaction;
  const proved = await carrier.prove();
  Mina.setActiveInstance(before);
  return proved.transaction.accountUpdates.find((update) => update.authorization.proof)
    .authorization.proof;
}

export const prooflessProver = {
  prove(job) {
    const result = last.then(async () => {
      const transaction = await buildTransaction(job);
      const command = JSON.parse(transaction.toJSON());
      for (const update of command.accountUpdates) {
        if (!update.body.authorizationKind.isProved) continue;
        update.authorization.proof = standIn ??= await standInProof(transaction);
      }
      return JSON.stringify(command);
    });
    last = result.catch(() => {});
    return result;
  },
};
