<!-- @component An instant offer's limit for this customer, and how to raise it. -->
<script lang="ts">
  import Amount from '$lib/ui/Amount.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import { plural } from '$lib/ui/format.ts';
  import Points from '$lib/ui/Points.svelte';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import { halfTermDaysUp } from '../../domain/credit-limit.ts';
  import type { InstantTerms, Offer } from '../../domain/offer.ts';

  interface Props {
    offer: Offer;
    instant: InstantTerms;
    limitNano: bigint;
  }

  let { offer, instant, limitNano }: Props = $props();
  const asset = $derived(assetOf(offer));
  const canGrow = $derived(limitNano < offer.maxLoanNano);
</script>

<Card title="Your limit">
  <Facts tiles>
    <Fact label="With this offer, now"><Amount nano={limitNano} {asset} /></Fact>
    {#if canGrow}<Fact label="It can grow to">
        <Amount nano={offer.maxLoanNano} {asset} />
      </Fact>{/if}
  </Facts>
  <Points
    icon="dot"
    lines={[
      canGrow &&
        `Repay a loan on time, after it has run at least ${plural(halfTermDaysUp(offer), 'day')}, and you can borrow twice as much as that loan.`,
      instant.firstLoanNano < offer.maxLoanNano &&
        `A late payment puts the limit back to ${formatAmount(instant.firstLoanNano, asset)}.`,
      `You may have ${plural(instant.maxOpenLoans, 'open loan')} with all lenders, this one included, and none overdue.`,
    ].filter((line) => line !== false)}
  />
</Card>
