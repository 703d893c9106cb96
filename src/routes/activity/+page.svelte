<script lang="ts">
  import { resolve } from '$app/paths';
  import Card from '$lib/ui/Card.svelte';
  import Empty from '$lib/ui/Empty.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Page from '$lib/ui/Page.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import OperationEntry from './OperationEntry.svelte';
</script>

<Page
  title="Activity"
  lead="What this browser has done on this network. Once something is sent, you can close the tab: it is followed again when you return."
>
  {#if session.operations.length > 0}
    <Paged items={session.operations} size={20} noun="operations">
      {#snippet children(shown)}
        <ol class="plain stack" aria-label="Operations">
          {#each shown as operation (operation.id)}
            <li><Card><OperationEntry {operation} /></Card></li>
          {/each}
        </ol>
      {/snippet}
    </Paged>
  {:else if session.client}
    <Empty title="Nothing yet" icon="clock" text="Offers, requests and payments will appear here.">
      <a class="button primary" href={resolve('/borrow')}>Borrow</a>
      <a class="button" href={resolve('/lend')}>Lend</a>
    </Empty>
  {:else if !session.problem}
    <Loading label="Connecting" />
  {/if}
</Page>
