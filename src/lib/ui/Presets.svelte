<!-- @component Starting points for a form. The one that the form still matches shows as pressed. -->
<script lang="ts" generics="T extends { name: string; summary: string }">
  interface Props {
    legend: string;
    presets: T[];
    draft: NoInfer<{ matches(preset: T): boolean; apply(preset: T): void }>;
  }

  let { legend, presets, draft }: Props = $props();
</script>

<fieldset>
  <legend>{legend}</legend>
  <div>
    {#each presets as preset (preset.name)}
      <button
        type="button"
        aria-pressed={draft.matches(preset)}
        onclick={() => draft.apply(preset)}
      >
        <strong>{preset.name}</strong>
        <span class="muted">{preset.summary}</span>
      </button>
    {/each}
  </div>
</fieldset>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(8.75rem, 1fr));
    gap: var(--space-2);
  }
  button {
    display: grid;
    align-content: start;
    gap: 0.125rem;
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: none;
    font-size: var(--text-small);
    line-height: 1.35;
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    background: var(--sunken);
  }
  button[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
</style>
