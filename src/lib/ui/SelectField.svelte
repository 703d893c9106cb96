<script lang="ts" generics="T">
  import Field from './Field.svelte';

  interface Props {
    label: string;
    value: T;
    options: readonly { value: T; label: string }[];
    hint?: string;
    error?: string;
  }

  let { label, value = $bindable(), options, hint, error }: Props = $props();
</script>

<Field {label} {hint} {error}>
  {#snippet children(control)}
    <select bind:value {...control}>
      {#each options as option (option.value)}
        <option value={option.value}>{option.label}</option>
      {/each}
    </select>
  {/snippet}
</Field>
