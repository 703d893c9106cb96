<!-- @component Follows the user from page to page with what is under way, and how it ended. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import OperationProgress from '$lib/operations/OperationProgress.svelte';
  import { isUnderWay } from '$lib/session/overview.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { SvelteSet } from 'svelte/reactivity';

  const SUCCESS_SHOWN_MS = 5000;
  const openedAtMs = Date.now();
  const followed = new SvelteSet<string>();
  const dismissed = new SvelteSet<string>();
  const shown = $derived(
    session.operations.filter(({ id }) => followed.has(id) && !dismissed.has(id)),
  );

  $effect(() => {
    for (const operation of session.operations) {
      if (isUnderWay(operation) || operation.startedAtMs >= openedAtMs) followed.add(operation.id);
    }
  });

  function fadeAway(id: string): () => void {
    const timer = setTimeout(() => dismissed.add(id), SUCCESS_SHOWN_MS);
    return () => clearTimeout(timer);
  }
</script>

<section class="stack tight" aria-label="Under way">
  {#each shown as operation (operation.id)}
    {@const { id } = operation}
    {@const isDone = operation.stage === 'included'}
    <div class="item" {@attach isDone && (() => fadeAway(id))}>
      <OperationProgress {operation} tracker={session.client?.operations} />
      <Button
        small
        variant="quiet"
        icon="close"
        aria-label="Hide: {operation.title}"
        onclick={() => dismissed.add(id)}
      />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 2;
    inset: auto var(--space-3) var(--space-3) auto;
    width: min(100% - 2 * var(--space-3), 29rem);
    font-size: var(--text-small);
  }
  .item {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
  .item > :global(:first-child) {
    padding-block: 0.3rem;
  }
</style>
