<script lang="ts">
  import { provingProblem } from '$lib/operations/proving-problem.ts';
  import Notice from '../ui/Notice.svelte';

  const problem = provingProblem();
</script>

{#if problem}
  <Notice tone="warn" title="You can look around, but this browser cannot make proofs">
    {problem}
  </Notice>
{/if}
