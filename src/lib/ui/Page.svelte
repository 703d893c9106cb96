<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    lead?: string;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, lead, actions, children }: Props = $props();
</script>

<svelte:head><title>{title} · OCTA</title></svelte:head>

<div class="stack loose">
  <div class="row spread">
    <div class="stack tight">
      <h1>{title}</h1>
      {#if lead}<p class="muted">{lead}</p>{/if}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </div>
  {@render children()}
</div>

<style>
  .spread {
    row-gap: var(--space-4);
  }
  p {
    max-width: 46rem;
  }
</style>
