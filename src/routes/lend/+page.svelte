<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import CannotProve from '$lib/operations/CannotProve.svelte';
  import ConnectWallet from '$lib/session/ConnectWallet.svelte';
  import Empty from '$lib/ui/Empty.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import Loaded from '$lib/ui/Loaded.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Page from '$lib/ui/Page.svelte';
  import { getOverview } from '$lib/session/overview.svelte.ts';
  import { isUnderWay } from '../../chain/operations/stored.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import Impostor from './Impostor.svelte';
  import Inbox from './Inbox.svelte';
  import Loans from './Loans.svelte';
  import MyOffers from './MyOffers.svelte';
  import NewOffer from './NewOffer.svelte';
  import Portfolio from './Portfolio.svelte';

  const { lending, offers } = getOverview();
  const isPublishing = $derived(
    session.operations.some(
      (one) => one.kind === 'publish' && one.sender === session.account && isUnderWay(one),
    ),
  );
</script>

{#if page.url.searchParams.has('new')}
  {#key session.network.id}<NewOffer />{/key}
{:else}
  <Page title="Lend" lead="Set your terms, and lend to people who prove that they meet them.">
    {#snippet actions()}
      <a class="button primary" href={resolve('/lend?new')}><Icon name="plus" />New offer</a>
    {/snippet}
    <CannotProve />
    {#if !session.account}
      <Empty
        icon="wallet"
        title="Connect your wallet"
        text="Your offers and their loans appear here."
      >
        <ConnectWallet />
      </Empty>
    {:else}
      <Loaded resource={lending} label="Reading your offers…">
        {#snippet children(book)}
          {@const warning = book.warning ?? offers.value?.warning}
          {#if warning}<Notice tone="warn">{warning}</Notice>{/if}
          {#each offers.value?.impostors ?? [] as offer (offer.address)}
            {#if offer.lender === session.account}<Impostor {offer} />{/if}
          {/each}
          {#if book.offers.length > 0 && session.clock}
            <Portfolio {book} clock={session.clock} />
            <div class="split">
              <div class="stack loose">
                {#if book.offers.some(({ instant }) => !instant)}<Inbox
                    {book}
                    clock={session.clock}
                  />{/if}
                <Loans {book} clock={session.clock} />
              </div>
              <MyOffers {book} nowSlot={session.clock.slot} />
            </div>
          {:else if isPublishing}
            <Loading label="Your offer is on its way to the chain…" />
          {:else if !warning}
            <Empty
              icon="coins"
              title="You have no offers yet"
              text="An offer holds your money in a contract, and lends it to those who prove your policy. You can withdraw what is not lent."
            >
              <a class="button" href={resolve('/lend?new')}>Publish your first offer</a>
            </Empty>
          {/if}
        {/snippet}
      </Loaded>
    {/if}
  </Page>
{/if}
