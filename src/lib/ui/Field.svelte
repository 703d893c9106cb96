<!-- @component A label, a hint and an error around any control, which spreads what it is given. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string;
    children: Snippet<[{ id: string; 'aria-describedby': string; 'aria-invalid': boolean }]>;
  }

  let { label, hint, error, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  {@render children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(error) })}
  <p id="{id}-note" class={['small', error ? 'error' : 'muted']} aria-live="polite">
    {error ?? hint}
  </p>
</div>

<style>
  .field {
    min-width: 0;
  }
  label {
    display: block;
    margin-bottom: var(--space-1);
    font-size: var(--text-small);
    font-weight: 600;
  }
  p:not(:empty) {
    margin-top: var(--space-1);
  }
  .error {
    color: var(--bad);
  }
</style>
