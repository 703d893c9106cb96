<script lang="ts">
  import Button from './Button.svelte';

  interface Props {
    text: string;
    label: string;
    /** Shows the icon alone. */
    compact?: boolean;
  }

  let { text, label, compact }: Props = $props();
  let hasCopied = $state(false);
  let isRefused = $state(false);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      hasCopied = true;
      setTimeout(() => (hasCopied = false), 2000);
    } catch {
      isRefused = true;
    }
  }
</script>

<span class={{ compact }}>
  <Button
    small
    variant={compact ? 'quiet' : undefined}
    icon={hasCopied ? 'check' : 'copy'}
    aria-label={label}
    title={label}
    onclick={copy}
  >
    {compact ? '' : label}
  </Button>
  <span role="status" class={isRefused ? 'small' : 'visually-hidden'}>
    {#if isRefused}Copy it from here: <code>{text}</code>{:else if hasCopied}Copied{/if}
  </span>
</span>

<style>
  span {
    position: relative;
  }
  span.visually-hidden {
    position: absolute;
  }
  .compact :global(.button) {
    min-height: 1.5rem;
    padding: var(--space-1);
    vertical-align: middle;
  }
  code {
    user-select: all;
  }
</style>
