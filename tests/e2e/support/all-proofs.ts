/** Every real proof in the browser takes more time than `.ci/run` has, so some wait for ALL_PROOFS. */
export const ALL_PROOFS = Boolean(process.env.ALL_PROOFS);

export const ONLY_WITH_ALL_PROOFS = 'It runs with ALL_PROOFS=1.';

/** Ends the title of a test that proves only with ALL_PROOFS, and runs without too. */
export const MAY_PROVE = ALL_PROOFS ? '@proves' : '(proofs off)';
