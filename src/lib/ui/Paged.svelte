<!-- @component Shows a long list a page at a time. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    items: T[];
    size?: number;
    /** What the items are, in the plural. */
    noun: string;
    children: Snippet<[T[]]>;
  }

  let { items, size = 10, noun, children }: Props = $props();
  let wanted = $state(0);
  let top = $state<HTMLElement>();
  const last = $derived(Math.max(0, Math.ceil(items.length / size) - 1));
  const page = $derived(Math.min(wanted, last));
  const shown = $derived(items.slice(page * size, (page + 1) * size));

  function turnTo(next: number): void {
    wanted = next;
    top?.focus({ preventScroll: true });
    top?.scrollIntoView();
  }
</script>

<div class="stack" tabindex="-1" bind:this={top}>
  {@render children(shown)}
  {#if last > 0}
    <div class="row spread">
      <p class="muted small" role="status">
        {page * size + 1}–{page * size + shown.length} of {items.length.toLocaleString()}
        {noun}
      </p>
      <div class="row">
        <Button
          small
          disabled={page === 0}
          aria-label="Previous {noun}"
          onclick={() => turnTo(page - 1)}
        >
          Previous
        </Button>
        <Button
          small
          disabled={page === last}
          aria-label="Next {noun}"
          onclick={() => turnTo(page + 1)}
        >
          Next
        </Button>
      </div>
    </div>
  {/if}
</div>
