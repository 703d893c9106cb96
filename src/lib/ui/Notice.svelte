<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';
  import type { Tone } from './tone.ts';

  interface Props {
    tone?: Tone;
    title?: string;
    icon?: IconName;
    children: Snippet;
  }

  const ICON_OF = {
    neutral: 'info',
    info: 'info',
    good: 'done',
    warn: 'alert',
    bad: 'alert',
  } as const;
  let { tone = 'info', title, icon, children }: Props = $props();
</script>

<div class="notice small tone-{tone}" role={tone === 'bad' ? 'alert' : 'status'}>
  <Icon name={icon ?? ICON_OF[tone]} size={20} />
  <div class="body">
    {#if title}<strong>{title}</strong>{/if}
    <div>{@render children()}</div>
  </div>
</div>

<style>
  .notice {
    display: flex;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius);
    background: var(--tone-soft);
    color: var(--tone);
  }
  .body {
    flex: 1;
    min-width: 0;
    color: var(--text);
  }
</style>
