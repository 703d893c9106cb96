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
  import { indexCreatedBy } from '../../chain/network.ts';
  import { parseWith } from '../../domain/schema.ts';

  const { index } = $derived(session.network);
  const isOwn = $derived(session.preferences.indexes?.[session.network.id] !== undefined);
  const created = $derived(session.operations.map(indexCreatedBy).find(Boolean));
  let address = $state('');
  let firstBlock = $state('');
  const using = new Task();

  async function use(): Promise<void> {
    const block = /^\d+$/.test(firstBlock.trim()) ? Number(firstBlock) : firstBlock;
    const typed = parseWith(indexSchema, { address: address.trim(), firstBlock: block }, 'index');
    if (!session.client) throw new Error('It cannot be checked until the network answers.');
    await session.client.checkIndex(typed.address);
    await session.useIndex(typed);
    address = firstBlock = '';
  }
</script>

<Card
  title="Index"
  lead="It lists the offers that no Market made. A network with a Market needs one only for those."
>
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
    <p class="muted">This network has none.</p>
  {/if}
  {#if created && created.address !== index?.address}
    <div>
      <Button small onclick={() => session.useIndex(created)}>
        Use the index that you created
      </Button>
    </div>
  {/if}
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
