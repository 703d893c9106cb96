/** Builds the real transactions, with a stand-in for each proof. Only a node with proofs off takes them. */
import { buildTransaction } from '../../src/chain/build-transaction.ts';
import { standInProof } from './stand-in-proof.ts';

let last = Promise.resolve();

export const prooflessProver = {
  prove(job) {
    const result = last.then(async () => {
      const transaction = await buildTransaction(job);
      const command = JSON.parse(transaction.toJSON());
      for (const update of command.accountUpdates) {
        if (!update.body.authorizationKind.isProved) continue;
        update.authorization.proof = await standInProof();
      }
      return JSON.stringify(command);
    });
    last = result.catch(() => {});
    return result;
  },
};
