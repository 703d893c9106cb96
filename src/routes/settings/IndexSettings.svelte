<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import TextField from '$lib/ui/TextField.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { indexSchema } from '../../chain/config.ts';
  import { parseWith } from '../../domain/schema.ts';
  import CreateIndex from './CreateIndex.svelte';

  const { index } = $derived(session.network);
  const isOwn = $derived(session.preferences.indexes?.[session.network.id] !== undefined);
  let address = $state('');
  let firstBlock = $state('');
  const using = new Task();

  async function use(): Promise<void> {
    const block = /^\d+$/.test(firstBlock.trim()) ? Number(firstBlock) : firstBlock;
    const typed = parseWith(indexSchema, { address: address.trim(), firstBlock: block }, 'index');
    await session.client?.checkIndex(typed.address);
    await session.useIndex(typed);
    address = firstBlock = '';
  }
</script>

<Card title="Index" lead="Where lenders announce offers, and where this browser looks for them.">
  {#if index}
    <Facts>
      <Fact label="Address"><Address address={index.address} /></Fact>
      <Fact label="First block">{index.firstBlock}</Fact>
    </Facts>
    {#if isOwn}
      <div class="row">
        <Button small onclick={() => session.useIndex(undefined)}>Back to the site's index</Button>
      </div>
    {/if}
  {:else}
    <p class="muted">This network has no index yet. Offers can still be shared by their links.</p>
  {/if}
  <CreateIndex />
  <details>
    <summary>Use an existing index</summary>
    <form class="stack" onsubmit={(event) => (event.preventDefault(), using.run(use))}>
      <TextField label="Index address" bind:value={address} placeholder="B62…" />
      <TextField
        label="First block"
        bind:value={firstBlock}
        inputmode="numeric"
        hint="The block in which it was created, or any earlier one."
      />
      <Problem message={using.problem} />
      <div class="row"><Button type="submit" busy={using.busy}>Use it</Button></div>
    </form>
  </details>
</Card>
