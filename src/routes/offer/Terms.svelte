<script lang="ts">
  import Address from '$lib/components/Address.svelte';
  import Card from '$lib/components/Card.svelte';
  import Fact from '$lib/components/Fact.svelte';
  import Facts from '$lib/components/Facts.svelte';
  import Mina from '$lib/components/Mina.svelte';
  import { formatList, formatPercent, plural } from '$lib/format.ts';
  import { bankName, lenderName } from '$lib/names.ts';
  import type { Offer } from '../../domain/offer.ts';

  let { offer }: { offer: Offer } = $props();
  const { banks, currency, maxAgeDays } = $derived(offer.policy);
</script>

<Card title="Terms">
  <Facts>
    <Fact label="Interest">{formatPercent(offer.rateBps)} a year, by the day</Fact>
    <Fact label="Term">{plural(offer.termDays, 'day')}</Fact>
    <Fact label="Smallest loan"><Mina nano={offer.minLoanNano} /></Fact>
    <Fact label="Largest loan"><Mina nano={offer.maxLoanNano} /></Fact>
    <Fact label="Still available"><Mina nano={offer.balanceNano} /></Fact>
    <Fact label="Account">{currency}, at {formatList(banks.map(bankName), 'disjunction')}</Fact>
    <Fact label="Last month ended">at most {plural(maxAgeDays, 'day')} ago</Fact>
    <Fact label="Lender"><Address address={offer.lender} name={lenderName(offer.lender)} /></Fact>
    <Fact label="Contract"><Address address={offer.address} /></Fact>
  </Facts>
</Card>
