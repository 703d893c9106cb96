<script lang="ts">
  import type { Step } from './tours.ts';

  let { steps }: { steps: Step[] } = $props();
</script>

<ol class="plain">
  {#each steps as { title, summary }, i (title)}
    <li>
      <span class="mark">{i + 1}</span>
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
    display: grid;
    flex: none;
    place-items: center;
    width: 1.875rem;
    height: 1.875rem;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: var(--text-small);
    font-weight: 650;
  }
</style>
