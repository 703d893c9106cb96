/** Where this browser keeps the requests for portable proofs that its user has made, by challenge. */
import type { ProofRequest } from '../../portable/formats.ts';
import { browserStore } from '../session/browser-store.ts';

export interface KeptRequest extends ProofRequest {
  version: 1;
  madeAtMs: number;
}

export const proofRequestStore = browserStore('proof-requests');
