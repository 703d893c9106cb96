<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import { formatList, formatPercent, plural } from '$lib/ui/format.ts';
  import { bankName, lenderName } from '$lib/session/names.ts';
  import { repaymentWords } from '$lib/borrowing/terms-words.ts';
  import { assetOf } from '../../domain/asset.ts';
  import type { Offer } from '../../domain/offer.ts';

  let { offer }: { offer: Offer } = $props();
  const asset = $derived(assetOf(offer));
  const { banks, currency, maxAgeDays } = $derived(offer.policy);
</script>

<Card title="Terms">
  <Facts>
    <Fact label="Interest">{formatPercent(offer.rateBps)} a year, by the day</Fact>
    <Fact label="Repaid in">{repaymentWords(offer)}</Fact>
    <Fact label="Paid out">{offer.instant ? 'at once' : 'once the lender approves'}</Fact>
    <Fact label="Smallest loan"><Amount nano={offer.minLoanNano} {asset} /></Fact>
    <Fact label="Largest loan"><Amount nano={offer.maxLoanNano} {asset} /></Fact>
    <Fact label="Still available"><Amount nano={offer.balanceNano} {asset} /></Fact>
    <Fact label="Account">{currency}, at {formatList(banks.map(bankName), 'disjunction')}</Fact>
    <Fact label="Last month ended">at most {plural(maxAgeDays, 'day')} ago</Fact>
    <Fact label="Lender"><Address address={offer.lender} name={lenderName(offer.lender)} /></Fact>
    {#if offer.token}<Fact label="Token"><Address address={offer.token} /></Fact>{/if}
    <Fact label="Contract"><Address address={offer.address} /></Fact>
  </Facts>
</Card>
