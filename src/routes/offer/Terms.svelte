<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import { formatList, formatPercent, plural } from '$lib/ui/format.ts';
  import { bankName, lenderName } from '$lib/session/names.ts';
  import type { Offer } from '../../domain/offer.ts';

  let { offer }: { offer: Offer } = $props();
  const { banks, currency, maxAgeDays } = $derived(offer.policy);
</script>

<Card title="Terms">
  <Facts>
    <Fact label="Interest">{formatPercent(offer.rateBps)} a year, by the day</Fact>
    <Fact label="Term">{plural(offer.termDays, 'day')}</Fact>
    <Fact label="Smallest loan"><Amount nano={offer.minLoanNano} /></Fact>
    <Fact label="Largest loan"><Amount nano={offer.maxLoanNano} /></Fact>
    <Fact label="Still available"><Amount nano={offer.balanceNano} /></Fact>
    <Fact label="Account">{currency}, at {formatList(banks.map(bankName), 'disjunction')}</Fact>
    <Fact label="Last month ended">at most {plural(maxAgeDays, 'day')} ago</Fact>
    <Fact label="Lender"><Address address={offer.lender} name={lenderName(offer.lender)} /></Fact>
    <Fact label="Contract"><Address address={offer.address} /></Fact>
  </Facts>
</Card>
