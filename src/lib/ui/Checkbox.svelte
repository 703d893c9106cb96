<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends HTMLInputAttributes {
    label: string;
    checked: boolean;
    hint?: string;
  }

  let { label, checked = $bindable(), hint, ...rest }: Props = $props();
  const id = $props.id();
</script>

<div class="checkbox">
  <input {id} type="checkbox" bind:checked aria-describedby={hint && `${id}-hint`} {...rest} />
  <label for={id}>{label}</label>
  {#if hint}<p id="{id}-hint" class="muted small">{hint}</p>{/if}
</div>

<style>
  .checkbox {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    column-gap: var(--space-3);
  }
  input {
    margin-top: 0.125rem;
  }
  label {
    font-weight: 550;
    cursor: pointer;
  }
  p {
    grid-column: 2;
  }
</style>
