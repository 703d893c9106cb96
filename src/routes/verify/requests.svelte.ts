/** The requests made in this browser. A proof counts only if it answers one of them. */
import { resolve } from '$app/paths';
import { proofRequestStore, type KeptRequest } from '$lib/policy/proof-requests.ts';
import { session } from '$lib/session/session.svelte.ts';
import { dayAt, type Day } from '../../domain/calendar.ts';
import { encodeProofRequest, type ProofRequest } from '../../portable/formats.ts';

export class Requests {
  /** Newest first. */
  all = $state.raw<KeptRequest[]>([]);

  async load(): Promise<void> {
    const kept = (await proofRequestStore.entries<KeptRequest>()).map(([, request]) => request);
    this.all = kept.filter(({ version }) => version === 1).sort((a, b) => b.madeAtMs - a.madeAtMs);
  }

  async add(request: ProofRequest): Promise<void> {
    const kept: KeptRequest = { ...request, version: 1, madeAtMs: Date.now() };
    await proofRequestStore.set(request.challenge, kept);
    await this.load();
  }

  async remove({ challenge }: ProofRequest): Promise<void> {
    await proofRequestStore.delete(challenge);
    await this.load();
  }
}

export function linkTo(request: ProofRequest): string {
  return `${location.origin}${resolve('/verify')}#${encodeProofRequest(request)}`;
}

/** The device's date, or the sandbox's, to which the demo bank signs. */
export function today(): Day {
  return dayAt((session.network.isSandbox && session.clock?.timeMs) || Date.now());
}
