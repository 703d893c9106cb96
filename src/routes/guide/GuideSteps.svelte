<script lang="ts">
  import Icon from '$lib/ui/Icon.svelte';
  import { STEPS } from './steps.ts';

  let { at }: { at: number } = $props();
</script>

<ol class="plain">
  {#each STEPS as { title, summary }, i (title)}
    <li class={{ done: i < at }} aria-current={i === at ? 'step' : undefined}>
      <span class="mark">
        {#if i < at}<Icon name="check" size={16} /><span class="visually-hidden">
            Done:
          </span>{:else}{i + 1}{/if}
      </span>
      <p><strong>{title}</strong> <span class="muted small">{summary}</span></p>
    </li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    gap: var(--space-3);
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-3);
  }
  p {
    display: grid;
    line-height: 1.3;
  }
  .mark {
    position: relative;
    display: grid;
    flex: none;
    place-items: center;
    width: 1.875rem;
    height: 1.875rem;
    border-radius: 50%;
    background: var(--sunken);
    color: var(--muted);
    font-size: var(--text-small);
    font-weight: 650;
  }
  .done .mark {
    background: var(--accent-soft);
    color: var(--accent);
  }
  [aria-current] .mark {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
