<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import FileDrop from '$lib/ui/FileDrop.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { PERSONAS } from '../../../mock-bank/customers.ts';
  import { dayAt } from '../../domain/calendar.ts';
  import type { Desk } from './desk.svelte.ts';

  let { desk }: { desk: Desk } = $props();
  const today = (): number => session.today ?? dayAt(Date.now());
</script>

<div class="split">
  <Card title="Choose a demo account">
    <div class="columns accounts">
      {#each PERSONAS as { id, label, summary } (id)}
        <button
          type="button"
          aria-pressed={desk.demoCustomer === id}
          onclick={() => desk.chooseDemo(id, today())}
        >
          <strong>{label}</strong>
          <span class="muted small">{summary}</span>
        </button>
      {/each}
    </div>
  </Card>
  <Card title="Or use your own files">
    <FileDrop
      label="Your bank’s export"
      hint="CSV, XLSX, camt, MT940, OFX, QIF, JSON or a ZIP of them. Choose or drop one file, or those of several of your accounts."
      multiple
      onfile={(file) => desk.addFile(file)}
    />
    {#if desk.files.length > 0}
      <ul class="plain stack tight">
        {#each desk.files as file (file)}
          <li class="small">
            <span>{file.name}</span>
            <Button
              small
              variant="quiet"
              aria-label="Remove {file.name}"
              onclick={() => desk.useFiles(desk.files.filter((other) => other !== file))}
            >
              Remove
            </Button>
          </li>
        {/each}
      </ul>
    {/if}
  </Card>
</div>
{#if !desk.asked && !desk.imported}
  {#if desk.isReading}<Loading label="Reading…" />{/if}
  <Problem title="This could not be read" message={desk.problem} />
{/if}

<style>
  .accounts {
    --column: 13rem;
    gap: var(--space-3);
  }
  button {
    display: grid;
    align-content: start;
    gap: var(--space-1);
    padding: var(--space-3);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: none;
    text-align: start;
    cursor: pointer;
  }
  button:hover,
  button[aria-pressed='true'] {
    border-color: var(--accent);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    overflow-wrap: anywhere;
  }
</style>
