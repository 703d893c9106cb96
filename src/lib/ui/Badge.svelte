<script lang="ts">
  import type { Snippet } from 'svelte';
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';
  import type { Tone } from './tone.ts';

  interface Props {
    tone?: Tone;
    icon?: IconName;
    children: Snippet;
  }

  let { tone = 'neutral', icon, children }: Props = $props();
</script>

<span class="tone-{tone}">
  {#if icon}<Icon name={icon} size={14} />{/if}{@render children()}
</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    height: fit-content;
    padding: 0.125rem 0.625rem;
    border-radius: 1rem;
    background: var(--tone-soft);
    color: var(--tone);
    font-size: 0.8125rem;
    font-weight: 600;
  }
</style>
