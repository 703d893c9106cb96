<!-- @component A field for an amount. Its error waits for a pause in the typing. -->
<script lang="ts">
  import TextField from './TextField.svelte';

  interface Props {
    label: string;
    value: string;
    unit: string;
    hint?: string;
    error: string | undefined;
  }

  let { value = $bindable(), error, ...rest }: Props = $props();
  let isTyping = $state(false);
  let pause: ReturnType<typeof setTimeout>;

  function oninput(): void {
    isTyping = true;
    clearTimeout(pause);
    pause = setTimeout(() => (isTyping = false), 600);
  }
</script>

<TextField
  inputmode="decimal"
  bind:value
  error={isTyping ? undefined : error}
  {oninput}
  {...rest}
/>
