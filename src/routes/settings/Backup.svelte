<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import FileDrop from '$lib/ui/FileDrop.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { downloadJson } from '$lib/ui/download.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { makeBackup, restoreBackup } from './backup.ts';

  let withStatements = $state(true);
  let restored = $state<string>();
  const task = new Task();

  async function save(): Promise<void> {
    const backup = await makeBackup(withStatements);
    downloadJson(`octa-backup-${backup.createdAt.slice(0, 10)}.json`, backup);
  }

  async function restore(file: File): Promise<void> {
    restored = undefined;
    restored = await restoreBackup(file);
  }
</script>

<Card
  title="Backup"
  lead="Your deploy keys, statements, known offers, activity, proof requests, Markets and endpoints, in one file. It is not encrypted: keep it secret."
>
  <Checkbox label="Include my statements" bind:checked={withStatements} />
  <div class="row">
    <Button icon="download" busy={task.busy} onclick={() => task.run(save)}>Save a backup</Button>
  </div>
  <FileDrop
    label="Restore a backup"
    hint="It adds what is missing here, and replaces nothing"
    accept=".json,application/json"
    onfile={(file) => task.run(() => restore(file))}
  />
  <Problem message={task.problem} />
  {#if restored}<Notice tone="good">{restored}</Notice>{/if}
</Card>
