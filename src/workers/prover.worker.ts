/** The prover's worker. The page ends it to cancel a proof. */
import { expose } from 'comlink';
import { proverApi } from '../prover/worker-api.ts';

expose(proverApi);
