<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Field from '$lib/ui/Field.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import CreateMarket from './CreateMarket.svelte';
  import { parseMarketEntry } from './market-entry.ts';
  import MarketEntry from './MarketEntry.svelte';

  const { id, market } = $derived(session.network);
  const isOwn = $derived(session.preferences.markets?.[id] !== undefined);
  let entry = $state('');
  const using = new Task();

  async function use(): Promise<void> {
    const pasted = parseMarketEntry(entry);
    if (!session.client) throw new Error('It cannot be checked until the network answers.');
    await session.client.checkMarket(pasted);
    await session.useMarket(pasted);
    entry = '';
  }
</script>

<Card title="Market" lead="It creates offers, lists them, and keeps each customer’s credit file.">
  {#if market}
    <MarketEntry {market} label="In use" />
    {#if isOwn}
      <div>
        <Button small onclick={() => session.useMarket(undefined)}>
          Back to the site’s setting
        </Button>
      </div>
    {/if}
  {:else}
    <p class="muted">
      This network has no Market yet. Until it has, an offer is one payment in MINA, approved by
      hand.
    </p>
  {/if}
  <details>
    <summary>Use someone else’s Market</summary>
    <form class="stack" onsubmit={(event) => (event.preventDefault(), using.run(use))}>
      <Field
        label="Market entry"
        hint="From their config.json. It is checked against the chain before it is used."
        error={using.problem}
      >
        {#snippet children(control)}
          <textarea rows="4" spellcheck="false" bind:value={entry} {...control}></textarea>
        {/snippet}
      </Field>
      <div><Button type="submit" busy={using.busy}>Check and use it</Button></div>
    </form>
  </details>
  {#key id}<CreateMarket />{/key}
</Card>
