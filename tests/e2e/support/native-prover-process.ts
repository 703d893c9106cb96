/** Proves each job that `native-prover.ts` sends, and ends when the tests do. */
import { nodeProver } from '../../../src/workers/prover/node-prover.ts';

const untagBigInts = (_, value) => (value?.bigint === undefined ? value : BigInt(value.bigint));

process.on('disconnect', () => process.exit());
process.on('message', (job) =>
  nodeProver()
    .prove(JSON.parse(job, untagBigInts))
    .then(
      (proved) => process.send({ proved }),
      (error) => process.send({ error: error.message }),
    ),
);
