<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    lead?: string;
    level?: 2 | 3;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, lead, level = 2, actions, children }: Props = $props();
  const id = $props.id();
</script>

<section class="stack" aria-labelledby={title && id}>
  {#if title}
    <div>
      <div class="row spread">
        <svelte:element this={`h${level}`} {id} class="title">{title}</svelte:element>
        {#if actions}<div class="row">{@render actions()}</div>{/if}
      </div>
      {#if lead}<p class="muted small">{lead}</p>{/if}
    </div>
  {/if}
  {@render children()}
</section>

<style>
  section {
    padding: clamp(1rem, 3vw, 1.5rem);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  .title {
    min-width: 0;
    font-size: 1.125rem;
  }
  p {
    margin-top: var(--space-1);
  }
</style>
