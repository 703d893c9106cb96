<!-- @component What one loan of a new offer pays back, if every payment is made on its day. -->
<script lang="ts">
  import Schedule from '$lib/borrowing/Schedule.svelte';
  import { repaymentWords } from '$lib/borrowing/terms-words.ts';
  import Amount from '$lib/ui/Amount.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import { max, min, sum } from '../../domain/integers.ts';
  import { scheduleOf } from '../../domain/schedule.ts';
  import type { DraftedOffer } from './offer-draft.svelte.ts';

  let { offer }: { offer: DraftedOffer | undefined } = $props();

  /** A new customer's limit, or the amount nearest to 1,000 that the offer lends. */
  function typicalNano({ asset, terms }: DraftedOffer): bigint {
    const roundNano = min(1_000n * 10n ** BigInt(asset.decimals), terms.maxLoanNano);
    const { instant, minLoanNano } = terms;
    return instant?.firstLoanNano ?? max(roundNano, minLoanNano);
  }
</script>

<Card title="A typical loan" lead={offer && `Repaid on time in ${repaymentWords(offer.terms)}.`}>
  {#if offer}
    {@const { asset, terms } = offer}
    {@const amountNano = typicalNano(offer)}
    {@const schedule = scheduleOf(terms, amountNano)}
    {@const totalNano = sum(schedule.map((payment) => payment.amountNano))}
    <Facts>
      <Fact label="You lend"><Amount nano={amountNano} {asset} /></Fact>
      <Fact label="Interest"><Amount nano={totalNano - amountNano} {asset} /></Fact>
      <Fact total label="It pays back"><Amount nano={totalNano} {asset} /></Fact>
    </Facts>
    {#if schedule.length > 1}
      <details class="small">
        <summary>Every payment</summary>
        <Schedule terms={{ ...terms, asset }} {amountNano} />
      </details>
    {/if}
  {:else}
    <p class="muted">It is worked out here once every field is right.</p>
  {/if}
</Card>
