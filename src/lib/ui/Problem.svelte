<!-- @component The error state. Shows nothing without a message. -->
<script lang="ts">
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';

  interface Props {
    message: string | undefined;
    title?: string;
    onretry?: () => void;
  }

  let { message, title, onretry }: Props = $props();
</script>

{#if message}
  <Notice tone="bad" {title}>
    <div class="row spread">
      <p>{message}</p>
      {#if onretry}<Button small onclick={onretry}>Try again</Button>{/if}
    </div>
  </Notice>
{/if}

<style>
  p {
    min-width: 0;
  }
</style>
