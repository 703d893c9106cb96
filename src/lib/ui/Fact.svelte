<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** The line that the others add up to. */
    total?: boolean;
    children: Snippet;
  }

  let { label, total, children }: Props = $props();
</script>

<div class={{ total }}>
  <dt>{label}</dt>
  <dd>{@render children()}</dd>
</div>

<style>
  dt {
    color: var(--muted);
  }
  dd {
    min-width: 0;
    font-weight: 550;
  }
  .total > * {
    color: var(--text);
    font-weight: 700;
  }
</style>
