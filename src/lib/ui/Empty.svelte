<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';

  interface Props {
    title: string;
    text?: string;
    icon?: IconName;
    /** What the user can do about it. */
    children?: Snippet;
  }

  let { title, text, icon = 'inbox', children }: Props = $props();
</script>

<div class="empty stack tight">
  <span><Icon name={icon} size={24} /></span>
  <strong>{title}</strong>
  {#if text}<p class="muted small">{text}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    justify-items: center;
    padding: var(--space-6) var(--space-4);
    border: 1px dashed color-mix(in srgb, var(--line-strong) 55%, transparent);
    border-radius: var(--radius-large);
    text-align: center;
  }
  span {
    display: grid;
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  p {
    max-width: 28rem;
  }
  .row {
    justify-content: center;
    margin-top: var(--space-2);
  }
</style>
