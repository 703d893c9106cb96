<!-- @component Has the user download a contract's key, and say that they have kept it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../ui/Button.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import { downloadFile } from '../ui/download.ts';
  import type { SavedKey } from './deploy-keys.ts';

  interface Props {
    key: SavedKey;
    hasSaved: boolean;
    /** Why the key matters. */
    children: Snippet;
  }

  let { key, hasSaved = $bindable(), children }: Props = $props();
  let hasDownloaded = $state(false);

  function download(): void {
    downloadFile(key.fileName, key.text, 'application/json');
    hasDownloaded = true;
  }
</script>

<fieldset class="stack tight">
  <legend>Save the recovery file first</legend>
  <p class="muted small">{@render children()}</p>
  <div><Button small icon="download" onclick={download}>Download the recovery file</Button></div>
  <Checkbox
    label="I have saved it somewhere safe"
    disabled={!hasDownloaded}
    bind:checked={hasSaved}
  />
</fieldset>
