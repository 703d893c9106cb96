<!--
@component Follows the user from page to page with what is under way, and how it ended. It is part
of the page and does not float, so it covers nothing.
-->
<script lang="ts">
  import OperationProgress from '$lib/operations/OperationProgress.svelte';
  import { isUnderWay } from '../../chain/operations/stored.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Operation } from '../../chain/client-types.ts';

  /** While the tab is in view. Activity keeps them all. */
  const SHOWN_MS = { success: 5_000, failure: 30_000 };
  const openedAtMs = Date.now();
  const followed = new SvelteSet<string>();
  const dismissed = new SvelteSet<string>();
  let visibility = $state<Document['visibilityState']>();

  const isOver = (operation: Operation): boolean => !isUnderWay(operation) && !operation.canRetry;
  const shown = $derived(
    session.operations.filter(({ id }) => followed.has(id) && !dismissed.has(id)),
  );

  $effect(() => {
    for (const operation of session.operations) {
      if (isUnderWay(operation) || operation.startedAtMs >= openedAtMs) followed.add(operation.id);
    }
  });

  $effect(() => {
    void session.account;
    return () => shown.filter(isOver).forEach(({ id }) => dismissed.add(id));
  });

  function leaveAfter(id: string, delayMs: number): () => void {
    const timer = setTimeout(() => dismissed.add(id), delayMs);
    return () => clearTimeout(timer);
  }
</script>

<svelte:document bind:visibilityState={visibility} />

<section class="stack tight" aria-label="Under way">
  {#each shown as operation (operation.id)}
    {@const { id, stage, canRetry } = operation}
    {@const isLeaving = isOver(operation) && visibility === 'visible'}
    {@const delayMs = stage === 'included' ? SHOWN_MS.success : SHOWN_MS.failure}
    {@const needsUser = canRetry || stage === 'failed'}
    <div
      class="item"
      {@attach isLeaving && (() => leaveAfter(id, delayMs))}
      {@attach (item) => (void needsUser, item.scrollIntoView({ block: 'nearest' }))}
    >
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
    font-size: var(--text-small);
  }
  section:has(.item) {
    margin-bottom: var(--space-5);
  }
  .item {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
    border: 1px solid var(--accent);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .item > :global(:first-child) {
    padding-block: 0.3rem;
  }
</style>
