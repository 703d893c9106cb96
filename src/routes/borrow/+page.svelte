<script lang="ts">
  import { resolve } from '$app/paths';
  import BankConnection from '$lib/borrowing/BankConnection.svelte';
  import CannotProve from '$lib/operations/CannotProve.svelte';
  import Card from '$lib/ui/Card.svelte';
  import CreditHistory from '$lib/history/CreditHistory.svelte';
  import Address from '$lib/ui/Address.svelte';
  import Empty from '$lib/ui/Empty.svelte';
  import Loaded from '$lib/ui/Loaded.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Page from '$lib/ui/Page.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { getOverview } from '$lib/session/overview.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { statements } from '$lib/session/statements.svelte.ts';
  import { bankOf } from '../../domain/statement.ts';
  import MyLoans from './MyLoans.svelte';
  import OfferList from './OfferList.svelte';

  const { offers, borrowing } = getOverview();
  const subjects = $derived(statements.subjectsOf(session.account));
  const statement = $derived(statements.of(session.account));
  const loans = $derived(borrowing.value?.filter(({ isUnreadable }) => !isUnreadable));
</script>

<Page
  title="Borrow"
  lead="Prove that you meet a lender’s requirements, without showing your statement."
>
  <CannotProve />
  <BankConnection />
  <Problem
    title="Your loans could not be read"
    message={borrowing.problem}
    onretry={borrowing.reload}
  />
  {#if loans?.length && session.clock}
    <MyLoans dealings={loans} clock={session.clock} />
  {/if}

  <section class="stack" aria-labelledby="available">
    <h2 id="available">Available loans</h2>
    <Loaded resource={offers} label="Reading the offers…">
      {#snippet children({ items, warning })}
        {@const open = items.filter((offer) => offer.status === 'open' && !offer.isOutOfStep)}
        {#if warning}<Notice tone="warn">{warning}</Notice>{/if}
        {#if open.length > 0}
          <OfferList offers={open} />
        {:else if !warning}
          <Empty
            icon="coins"
            title="No offers yet"
            text="Offers appear here as lenders publish them. If a lender sent you a link, open it to see theirs."
          >
            <a class="button" href={resolve('/lend?new')}>Publish an offer</a>
          </Empty>
        {/if}
      {/snippet}
    </Loaded>
  </section>

  {#if subjects.length > 0 && borrowing.value && session.clock}
    <Card
      title="My credit history"
      lead="Public under your pseudonym. Lenders see just this, whichever wallet you use."
    >
      <CreditHistory
        dealings={borrowing.value}
        banks={statement ? [bankOf(statement)] : []}
        nowSlot={session.clock.slot}
      />
      <p class="muted small">
        {subjects.length > 1 ? 'Your pseudonyms, one for each bank:' : 'Your pseudonym:'}
        {#each subjects as subject (subject)}<Address address={subject} />{/each}
      </p>
    </Card>
  {/if}
</Page>
