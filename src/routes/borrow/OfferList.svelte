<script lang="ts">
  import { need } from '$lib/borrowing/need.svelte.ts';
  import { reachOf } from '$lib/borrowing/reach.ts';
  import { ownAssessment } from '$lib/borrowing/own-assessment.ts';
  import { byCurrency } from '$lib/history/dues.ts';
  import { getOverview } from '$lib/session/overview.svelte.ts';
  import Empty from '$lib/ui/Empty.svelte';
  import { plural } from '$lib/ui/format.ts';
  import Notice from '$lib/ui/Notice.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import type { ListedOffer } from '../../chain/client-types.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { monthsCovered } from '../../domain/ledger.ts';
  import { priceOf, sortChoices, type Choice, type Order } from './offer-order.ts';
  import OfferFilters from './OfferFilters.svelte';
  import OfferRow from './OfferRow.svelte';

  let { offers }: { offers: ListedOffer[] } = $props();
  let order = $state<Order>('Lowest cost');
  let isQualifiedOnly = $state(false);

  const overview = getOverview();
  const { customer } = $derived(overview);
  const { statement } = $derived(customer);
  const months = $derived(statement ? monthsCovered(statement) : Infinity);
  const inReach = $derived(offers.filter(({ policy }) => policy.months <= months).length);

  const choices = $derived(
    offers.flatMap((offer): Choice[] => {
      const asset = assetOf(offer);
      if (!need.allows(asset) || (isQualifiedOnly && ownAssessment(offer)?.qualifies === false))
        return [];
      const typed = need.in(asset);
      if (typed === undefined) return [{ offer }];
      const nano = typed.value ?? 0n;
      const canLend = nano >= offer.minLoanNano && nano <= reachOf(offer, customer).mostNano;
      return canLend ? [{ offer, price: priceOf(offer, nano) }] : [];
    }),
  );
</script>

{#if inReach < offers.length}
  <Notice>
    Your statement covers {plural(months, 'complete month')}. That is enough for {inReach} of
    {plural(offers.length, 'offer')}: the others look further back, as each of them says.
  </Notice>
{/if}
<OfferFilters
  assets={byCurrency(offers, (offer) => offer).map(([asset]) => asset)}
  hasStatement={statement !== undefined}
  bind:order
  bind:isQualifiedOnly
/>

{#if choices.length === 0}
  <Empty
    title="No offer matches"
    text="Try another amount or currency, or include the offers that you miss. An instant offer lends a new customer less."
  />
{:else}
  {#key [order, need.text, need.currency, isQualifiedOnly].join()}
    <Paged items={sortChoices(choices, order)} noun="offers">
      {#snippet children(shown)}
        <ul class="plain stack">
          {#each shown as { offer, price } (offer.address)}
            <OfferRow {offer} {price} {customer} assessment={ownAssessment(offer)} />
          {/each}
        </ul>
      {/snippet}
    </Paged>
  {/key}
{/if}
