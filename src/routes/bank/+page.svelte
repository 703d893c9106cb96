<script lang="ts">
  import Payers from '$lib/borrowing/Payers.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Page from '$lib/ui/Page.svelte';
  import { Desk } from './desk.svelte.ts';
  import Entries from './Entries.svelte';
  import Questions from './Questions.svelte';
  import Sign from './Sign.svelte';
  import Source from './Source.svelte';
  import Summary from './Summary.svelte';

  const desk = new Desk();
</script>

<Page
  title="Demo Bank"
  lead="Have a made-up account or your own history signed, all in this browser."
>
  <Notice tone="warn" title="For trying things out">
    The Demo Bank’s key is published, so anyone can sign anything with it and its signature vouches
    for nothing. No lender should trust it with real money.
  </Notice>
  <Source {desk} />
  {#if desk.asked}
    {#key desk.asked}<Questions {desk} asked={desk.asked} />{/key}
  {:else if desk.statement}
    <Summary {desk} statement={desk.statement} />
    <div class="split">
      <div class="stack">
        <Card title="What counts, and why">
          <Payers transactions={desk.statement.transactions} currency={desk.statement.currency} />
        </Card>
        <Entries {desk} statement={desk.statement} />
      </div>
      <Sign {desk} statement={desk.statement} />
    </div>
  {/if}
</Page>
