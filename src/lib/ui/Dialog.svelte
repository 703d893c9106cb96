<!-- @component A modal dialog, open for as long as it is rendered. Escape calls `onclose`. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    wide?: boolean;
    onclose: () => void;
    children: Snippet;
  }

  let { title, wide, onclose, children }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    // What the dialog set off may have scrolled into view, and must stay there.
    return () =>
      (opener?.isConnected ? opener : document.querySelector('main'))?.focus({
        preventScroll: true,
      });
  }
</script>

<dialog class={{ wide }} aria-labelledby={id} {onclose} {@attach show}>
  <div class="stack">
    <div class="top">
      <h2 {id}>{title}</h2>
      <Button variant="quiet" small icon="close" aria-label="Close" onclick={onclose} />
    </div>
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    width: min(100% - 1rem, 32rem);
    max-width: none;
    max-height: calc(100dvh - 1rem);
    margin: auto;
    padding: clamp(1rem, 4vw, 1.75rem);
    overscroll-behavior: contain;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: var(--text);
    font-size: 1rem;
    text-align: start;
    box-shadow: var(--shadow-raised);
  }
  .wide {
    width: min(100% - 1rem, 46rem);
  }
  dialog::backdrop {
    background: #0a110f99;
  }
  .top {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
  }
</style>
