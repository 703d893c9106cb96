<script lang="ts">
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Empty from '$lib/ui/Empty.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Page from '$lib/ui/Page.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import OperationEntry from './OperationEntry.svelte';

  const PAGE_SIZE = 20;
  let shown = $state(PAGE_SIZE);
</script>

<Page
  title="Activity"
  lead="What this browser has done on this network. Once something is sent, you can close the tab: it is followed again when you return."
>
  {#if session.operations.length > 0}
    <ol class="plain stack" aria-label="Operations">
      {#each session.operations.slice(0, shown) as operation (operation.id)}
        <li><Card><OperationEntry {operation} /></Card></li>
      {/each}
    </ol>
    {#if session.operations.length > shown}
      <div class="row"><Button onclick={() => (shown += PAGE_SIZE)}>Show older</Button></div>
    {/if}
  {:else if session.client}
    <Empty title="Nothing yet" icon="clock" text="Offers, requests and payments will appear here.">
      <a class="button primary" href={resolve('/borrow')}>Borrow</a>
      <a class="button" href={resolve('/lend')}>Lend</a>
    </Empty>
  {:else if !session.problem}
    <Loading label="Connecting" />
  {/if}
</Page>
