<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import ProvingBar from '$lib/operations/ProvingBar.svelte';
  import { downloadJson } from '$lib/ui/download.ts';
  import { prepareProver } from '$lib/operations/prepare-prover.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { onMount } from 'svelte';
  import type { ProvingProgress } from '../../chain/actions.ts';
  import type { Signer } from '../../chain/client-types.ts';
  import type { SignedStatement } from '../../domain/statement.ts';
  import type { PortableProof, ProofRequest } from '../../portable/formats.ts';
  import { makePortableProof } from '../../portable/proofs.ts';
  import { provingProblem } from '$lib/operations/proving-problem.ts';

  interface Props {
    request: ProofRequest;
    statement: SignedStatement;
    signer: Signer;
  }

  let { request, statement, signer }: Props = $props();
  const task = new Task();
  let progress = $state.raw<ProvingProgress>();
  let proof = $state.raw<PortableProof>();
  let abort: AbortController | undefined;

  onMount(() => {
    prepareProver('portable');
    return () => abort?.abort();
  });

  async function prove(): Promise<void> {
    const { signal } = (abort = new AbortController());
    progress = undefined;
    const onProgress = (latest: ProvingProgress): unknown => (progress = latest);
    const options = { statement, signer, prover: session.prover, signal, onProgress };
    try {
      proof = await makePortableProof(request, options);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }
</script>

{#if proof}
  <Notice tone="good" title="Your proof is ready">
    Save it, and hand the file to whoever asked. It answers this request and no other.
  </Notice>
  <Button variant="primary" icon="download" onclick={() => downloadJson('octa-proof.json', proof)}>
    Save the proof
  </Button>
{:else if task.busy && progress}
  <ProvingBar {progress} />
  <Button onclick={() => abort?.abort()}>Cancel</Button>
{:else if task.busy}
  <Loading label="Waiting for your wallet’s signature…" />
{:else}
  <Problem message={task.problem} />
  <Button variant="primary" disabled={Boolean(provingProblem())} onclick={() => task.run(prove)}>
    Sign and prove
  </Button>
{/if}
