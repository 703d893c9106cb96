<script lang="ts">
  import { assess, type Assessment } from '$lib/policy/assessment.ts';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import Empty from '$lib/ui/Empty.svelte';
  import NumberField from '$lib/ui/NumberField.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import SelectField from '$lib/ui/SelectField.svelte';
  import type { ListedOffer } from '../../chain/client-types.ts';
  import { plural } from '$lib/ui/format.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { statements } from '$lib/session/statements.svelte.ts';
  import { typedMina } from '$lib/ui/typed.ts';
  import { dayAt } from '../../domain/calendar.ts';
  import { monthsCovered } from '../../domain/ledger.ts';
  import { canLend, ORDERS, sortOffers, type Order } from './offer-order.ts';
  import OfferRow from './OfferRow.svelte';

  let { offers }: { offers: ListedOffer[] } = $props();
  let order = $state<Order>('Lowest rate');
  let needed = $state('');
  let isQualifiedOnly = $state(false);

  const statement = $derived(statements.of(session.account));
  const today = $derived(session.clock && dayAt(session.clock.timeMs));
  const assessed = ({ policy }: ListedOffer): Assessment | undefined =>
    statement && assess(statement, policy, { holder: session.account, today });
  const months = $derived(statement ? monthsCovered(statement) : Infinity);
  const inReach = $derived(offers.filter(({ policy }) => policy.months <= months).length);
  const amount = $derived(needed.trim() === '' ? undefined : typedMina(needed));
  const matching = $derived(
    sortOffers(offers, order)
      .filter((offer) => amount?.value === undefined || canLend(offer, amount.value))
      .filter((offer) => !isQualifiedOnly || (assessed(offer)?.qualifies ?? true)),
  );
</script>

{#if inReach < offers.length}
  <Notice>
    Your statement covers {plural(months, 'complete month')}. That is enough for {inReach} of
    {plural(offers.length, 'offer')}: the others look further back, as each of them says.
  </Notice>
{/if}
<div class="filters">
  <NumberField label="I need" unit="MINA" bind:value={needed} error={amount?.error} />
  <SelectField
    label="Sort by"
    options={Object.keys(ORDERS).map((label) => ({ value: label as Order, label }))}
    bind:value={order}
  />
  {#if statement}
    <div class="only"><Checkbox label="Only where I qualify" bind:checked={isQualifiedOnly} /></div>
  {/if}
</div>

{#if matching.length === 0}
  <Empty title="No offer matches" text="Try another amount, or include the offers that you miss." />
{:else}
  {#key [order, amount?.value, isQualifiedOnly].join()}
    <Paged items={matching} noun="offers">
      {#snippet children(shown)}
        <ul class="plain stack">
          {#each shown as offer (offer.address)}
            <OfferRow {offer} assessment={assessed(offer)} />
          {/each}
        </ul>
      {/snippet}
    </Paged>
  {/key}
{/if}

<style>
  .filters {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 12rem)) auto;
    gap: var(--space-3) var(--space-4);
  }
  .only {
    padding-top: 2.2rem;
  }
  @media (width < 44rem) {
    .filters {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
    .only {
      grid-column: 1 / -1;
      padding: 0;
    }
  }
</style>
