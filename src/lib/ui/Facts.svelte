<!-- @component A list of `Fact`s: rows as on a receipt, or `tiles` of large figures. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { tiles, children }: { tiles?: boolean; children: Snippet } = $props();
</script>

<dl class={tiles ? 'tiles' : 'rows'}>{@render children()}</dl>

<style>
  .rows > :global(div) {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 var(--space-4);
    padding-block: var(--space-2);
    font-size: 0.9375rem;
  }
  .rows > :global(div + div) {
    border-top: 1px solid var(--line);
  }
  .rows :global(dd) {
    margin-inline-start: auto;
    text-align: end;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr));
    gap: var(--space-4);
  }
  .tiles :global(dt) {
    font-size: var(--text-small);
  }
  .tiles :global(dd) {
    font-size: clamp(1.0625rem, 4vw, 1.25rem);
    font-weight: 650;
    line-height: 1.3;
    letter-spacing: -0.015em;
  }
</style>
