<!-- @component A short list, each line behind the same icon. -->
<script lang="ts">
  import Icon from './Icon.svelte';
  import type { IconName } from './icons.ts';

  let { lines, icon = 'check' }: { lines: string[]; icon?: IconName } = $props();
</script>

<ul class="plain small">
  {#each lines as line, i (i)}
    <li><Icon name={icon} size={16} /><span>{line}</span></li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    gap: 0.375rem;
  }
  li {
    display: flex;
    gap: var(--space-2);
  }
  li > :global(svg) {
    margin-top: 0.15rem;
    color: var(--tone, var(--accent));
  }
</style>
