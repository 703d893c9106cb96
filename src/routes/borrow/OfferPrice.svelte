<!-- @component What the amount that was typed would cost, beside what the borrower earns. -->
<script lang="ts">
  import { measuresOf } from '$lib/policy/assessment.ts';
  import Amount from '$lib/ui/Amount.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import { MINA, type Asset } from '../../domain/asset.ts';
  import { monthsCovered } from '../../domain/ledger.ts';
  import { formatMoney } from '../../domain/money.ts';
  import type { Statement } from '../../domain/statement.ts';
  import type { Price } from './offer-order.ts';

  const INCOME_MONTHS = 6;
  let { price, asset, statement }: { price: Price; asset: Asset; statement?: Statement } = $props();
  const months = $derived(statement ? Math.min(INCOME_MONTHS, monthsCovered(statement)) : 0);
</script>

<div class="price">
  <Facts tiles>
    <Fact label="You pay a month"><Amount nano={price.monthlyNanoUp} {asset} /></Fact>
    {#if statement && months > 0}
      <Fact label="You earn a month">
        {formatMoney(measuresOf(statement, months).averageIncome, statement.currency)}
        <span class="muted small">on average, by your statement</span>
      </Fact>
    {/if}
    <Fact label="Total cost">
      <Amount nano={price.costNano} {asset} />
      <span class="muted small">
        {asset.token ? 'and' : 'with'}
        <Amount nano={price.feesNano} asset={MINA} /> in network fees
      </span>
    </Fact>
  </Facts>
</div>

<style>
  .price {
    grid-column: 1 / -1;
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius);
    background: var(--sunken);
  }
  span {
    display: block;
    font-weight: 400;
    letter-spacing: 0;
  }
</style>
