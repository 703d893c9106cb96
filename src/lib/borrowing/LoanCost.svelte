<!-- @component All that a loan costs, for the last look before it is taken. -->
<script lang="ts">
  import type { Quote } from '../../chain/client-types.ts';
  import { assetOf, formatAmount, formatMina, nameOfAsset } from '../../domain/asset.ts';
  import { aprBpsUp, costOf, MAX_APR_BPS, NO_FEES, totalFeesNano } from '../../domain/cost.ts';
  import type { Offer } from '../../domain/offer.ts';
  import { DAYS_FROM_LATE_TO_DEFAULT } from '../../domain/record.ts';
  import { session } from '../session/session.svelte.ts';
  import Fact from '../ui/Fact.svelte';
  import Facts from '../ui/Facts.svelte';
  import { formatPercent } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import Schedule from './Schedule.svelte';
  import { repaymentWords } from './terms-words.ts';

  let { offer, amountNano, quote }: { offer: Offer; amountNano: bigint; quote?: Quote } = $props();
  const asset = $derived(assetOf(offer));
  const cost = $derived(costOf(offer, amountNano));
  /** In MINA. */
  const fees = $derived.by(() => {
    if (!quote) return undefined;
    const transactions = BigInt(1 + (quote.before?.length ?? 0));
    const upFrontNano = transactions * quote.feeNano + quote.accountFeeNano;
    return { upFrontNano, perPaymentNano: quote.feeNano };
  });
  const feesNano = $derived(fees && totalFeesNano(cost, fees));
  const aprBps = $derived(fees && aprBpsUp(cost, offer.token ? NO_FEES : fees));
  const amount = (nano: bigint): string => formatAmount(nano, asset);
</script>

<div class="cost stack tight">
  <Facts>
    <Fact label="You receive">{amount(amountNano)}</Fact>
    <Fact label="You repay, in {repaymentWords(offer)}">{amount(cost.repaidNano)}</Fact>
    <Fact total label="Total cost, with fees">
      {#if feesNano === undefined}
        –
      {:else if offer.token}
        {amount(cost.interestNano)} and {formatMina(feesNano)}
      {:else}
        {amount(cost.interestNano + feesNano)}
      {/if}
    </Fact>
    <Fact total label={offer.token ? 'APR, without the fees in MINA' : 'APR, with fees'}>
      {#if aprBps === MAX_APR_BPS}Over{/if}
      {aprBps === undefined ? '–' : formatPercent(aprBps)}
    </Fact>
  </Facts>
  <details open={cost.schedule.length <= 6}>
    <summary class="small">Every payment</summary>
    <Schedule terms={offer} {amountNano} startMs={session.clock?.timeMs} />
  </details>
</div>
<p class="muted small">
  Interest is {formatPercent(offer.rateBps)} a year on what you still owe, by the day, so paying early
  costs less. Each payment has a network fee, counted above at today’s. A missed payment shows as late,
  and {DAYS_FROM_LATE_TO_DEFAULT} days on as defaulted, to every lender.
  {#if !offer.token}You owe MINA, whatever happens to its price.{/if}
</p>
{#if offer.token}
  <Notice title="The issuer of {nameOfAsset(asset)} can pause it">
    While it is paused you cannot repay, yet interest runs on and the loan can fall late. Fees are
    paid in MINA, so keep some for each payment.
  </Notice>
{/if}

<style>
  .cost {
    padding: var(--space-2) var(--space-4) var(--space-3);
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
