<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import OperationProgress from '$lib/operations/OperationProgress.svelte';
  import { formatDateTime, plural } from '$lib/ui/format.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { transactionUrl } from '$lib/session/networks.ts';
  import { ownWalletName } from '$lib/session/names.ts';
  import type { Operation } from '../../chain/client-types.ts';
  import { DEFAULT_TIMING } from '../../chain/timing.ts';

  let { operation }: { operation: Operation } = $props();
  const { sender, offer, market, index, transactionHash, blockHeight, depth } = $derived(operation);
  const explorerUrl = $derived(transactionHash && transactionUrl(session.network, transactionHash));
  const depthWords = $derived.by(() => {
    if (depth === undefined || session.network.id === 'sandbox') return '';
    return depth >= DEFAULT_TIMING.finalDepth ? ', final' : `, ${plural(depth, 'block')} on top`;
  });
  const time = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });
</script>

<OperationProgress {operation} tracker={session.client?.operations} />
<p class="row muted small about">
  <span>{formatDateTime(operation.startedAtMs)}</span>
  <Address address={sender} name={ownWalletName(sender)} />
  {#if blockHeight}<span>Block {blockHeight}{depthWords}</span>{/if}
  {#if explorerUrl}
    <a href={explorerUrl} target="_blank" rel="external noreferrer">View in the explorer</a>
  {/if}
</p>
<details>
  <summary>Details and log</summary>
  <div class="stack">
    <Facts>
      {#if offer}<Fact label="Offer"><Address address={offer} /></Fact>{/if}
      {#if market}<Fact label="Market"><Address address={market} /></Fact>{/if}
      {#if index}<Fact label="Index"><Address address={index} /></Fact>{/if}
      {#if transactionHash}
        <Fact label="Transaction"><Address address={transactionHash} /></Fact>
      {/if}
    </Facts>
    {#if explorerUrl}
      <p class="muted small">If the explorer’s link finds nothing, search there for the hash.</p>
    {/if}
    <ol class="plain small log">
      {#each operation.log as { atMs, message }, line (line)}
        <li>
          <time class="muted" datetime={new Date(atMs).toISOString()}>{time.format(atMs)}</time>
          {message}
        </li>
      {/each}
    </ol>
  </div>
</details>

<style>
  .about {
    align-items: baseline;
    row-gap: 0;
  }
  .log li {
    display: grid;
    grid-template-columns: 6.5rem 1fr;
    padding-block: var(--space-1);
    overflow-wrap: anywhere;
  }
</style>
