<!-- @component Takes a proof file, and says what it proves or why it fails. -->
<script lang="ts">
  import FileDrop from '$lib/ui/FileDrop.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import ProvingBar from '$lib/operations/ProvingBar.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import type { ProvingProgress } from '../../chain/actions.ts';
  import { OctaError } from '../../domain/errors.ts';
  import { parseJsonBytes } from '../../domain/json-text.ts';
  import {
    parsePortableProof,
    type ProofRequest,
    type ProvedClaim,
  } from '../../portable/formats.ts';
  import { verifyPortableProof } from '../../portable/proofs.ts';
  import { provingProblem } from '$lib/operations/proving-problem.ts';
  import Claim from './Claim.svelte';
  import { today } from './requests.svelte.ts';

  const MAX_FILE_BYTES = 2 ** 20;

  let { requests }: { requests: ProofRequest[] } = $props();
  const task = new Task();
  let progress = $state.raw<ProvingProgress>();
  let claim = $state.raw<ProvedClaim>();

  async function check(file: File): Promise<void> {
    claim = progress = undefined;
    const input =
      file.size > MAX_FILE_BYTES
        ? undefined
        : parseJsonBytes(new Uint8Array(await file.arrayBuffer()));
    const proof = parsePortableProof(input);
    const request = requests.find(({ challenge }) => challenge === proof.challenge);
    if (request === undefined) {
      throw new OctaError(
        'proof-wrong-challenge',
        'The proof answers another challenge, not a request that you made here.',
      );
    }
    const problem = provingProblem();
    if (problem) throw new OctaError('cannot-prove', problem);
    claim = await verifyPortableProof(proof, request, {
      today: today(),
      prover: session.prover,
      onProgress: (latest) => (progress = latest),
    });
  }
</script>

<FileDrop
  label="Proof file"
  accept=".json,application/json"
  onfile={(file) => task.run(() => check(file))}
/>
{#if task.busy && progress}<ProvingBar {progress} doing="Checking the proof on this device" />{/if}
{#if task.problem}<Notice tone="bad" title="Nothing is proved">{task.problem}</Notice>{/if}
{#if claim}<Claim {claim} />{/if}
