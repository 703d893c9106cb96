<script lang="ts">
  import { HISTORY_KINDS, type HistoryCounts } from './credit-history.ts';
  import { STANDINGS } from './standings.ts';
  import Badge from '../ui/Badge.svelte';

  let { counts, isInDoubt }: { counts: HistoryCounts; isInDoubt?: boolean } = $props();
</script>

<div class="row">
  {#each HISTORY_KINDS.filter((kind) => counts[kind] > 0) as kind (kind)}
    <Badge tone={isInDoubt ? 'neutral' : STANDINGS[kind].tone}>
      {#if isInDoubt}Claims{/if}
      {counts[kind]}
      {STANDINGS[kind].label.toLowerCase()}
    </Badge>
  {/each}
</div>

<style>
  div {
    gap: var(--space-1);
  }
</style>
