/** The part of the sandbox that needs o1js. It is imported at the first transaction. */
export { initializeBindings, verify } from 'o1js';
export { applyCommand } from './apply.ts';
export { checkProofs, checkSignatures, proofClaims } from './authorization.ts';
export { parseTransaction } from './well-formed.ts';
