<!-- @component A choice of a few views. They are radio buttons, so the arrow keys work. -->
<script lang="ts">
  interface Props {
    label: string;
    options: string[];
    value: string;
  }

  let { label, options, value = $bindable() }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option)}
    <label><input type="radio" {name} value={option} bind:group={value} />{option}</label>
  {/each}
</div>

<style>
  div {
    display: flex;
    padding: 0.1875rem;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  label {
    position: relative;
    flex: 1 1 auto;
    padding: 0.375rem var(--space-3);
    border-radius: 0.5rem;
    color: var(--muted);
    font-size: var(--text-small);
    font-weight: 600;
    text-align: center;
  }
  label:has(:checked) {
    background: var(--surface);
    color: var(--text);
    box-shadow: 0 0 0 1px var(--line-strong);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
