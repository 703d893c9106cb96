<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field from './Field.svelte';

  interface Props extends HTMLInputAttributes {
    label: string;
    value: string;
    hint?: string;
    error?: string;
    /** Shown inside the box, after the text. */
    unit?: string;
  }

  let { label, value = $bindable(), hint, error, unit, ...rest }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet children(control)}
    <div class={{ 'with-unit': unit }} style:--unit-length={unit?.length}>
      <input autocomplete="off" spellcheck="false" bind:value {...control} {...rest} />
      {#if unit}<span class="muted small">{unit}</span>{/if}
    </div>
  {/snippet}
</Field>

<style>
  .with-unit {
    position: relative;
  }
  .with-unit input {
    padding-inline-end: calc(var(--unit-length) * 1ch + var(--space-5));
  }
  span {
    position: absolute;
    inset: 50% var(--space-3) auto auto;
    translate: 0 -50%;
    pointer-events: none;
  }
</style>
