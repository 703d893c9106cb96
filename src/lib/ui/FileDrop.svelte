<!-- @component Takes files, chosen or dropped. The input covers the box, so it gets the drop. -->
<script lang="ts">
  import Icon from './Icon.svelte';

  interface Props {
    label: string;
    hint?: string;
    accept?: string;
    multiple?: boolean;
    /** Called once for each file. */
    onfile: (file: File) => void;
  }

  let {
    label,
    hint = 'Choose a file, or drop it here',
    accept,
    multiple,
    onfile,
  }: Props = $props();
  const id = $props.id();
  let isOver = $state(false);

  function take({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const files = [...(input.files ?? [])];
    // Choosing the same file again, once mended, must count as a change.
    input.value = '';
    for (const file of files) onfile(file);
  }
</script>

<div class={['drop', { over: isOver }]}>
  <Icon name="upload" size={22} />
  <label for={id}>{label}</label>
  <p id="{id}-hint" class="muted small">{hint}</p>
  <input
    {id}
    type="file"
    {accept}
    {multiple}
    aria-describedby="{id}-hint"
    onchange={take}
    ondragenter={() => (isOver = true)}
    ondragleave={() => (isOver = false)}
    ondrop={() => (isOver = false)}
  />
</div>

<style>
  .drop {
    position: relative;
    display: grid;
    justify-items: center;
    gap: var(--space-1);
    padding: var(--space-5) var(--space-4);
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius);
    color: var(--accent);
    text-align: center;
  }
  .drop:hover,
  .over {
    background: var(--accent-soft);
  }
  .drop:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  label {
    font-weight: 600;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
