<script lang="ts">
  import { ANY_CURRENCY, currencyOf, need } from '$lib/borrowing/need.svelte.ts';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import NumberField from '$lib/ui/NumberField.svelte';
  import SelectField from '$lib/ui/SelectField.svelte';
  import { nameOfAsset, type Asset } from '../../domain/asset.ts';
  import { ORDERS, type Order } from './offer-order.ts';

  interface Props {
    /** Each one that some offer lends. */
    assets: Asset[];
    order: Order;
    isQualifiedOnly: boolean;
    hasStatement: boolean;
  }

  let {
    assets,
    order = $bindable(),
    isQualifiedOnly = $bindable(),
    hasStatement,
  }: Props = $props();
  const chosen = $derived(assets.filter((asset) => need.allows(asset)));
  const errors = $derived(chosen.map((asset) => need.in(asset)?.error));

  $effect(() => {
    if (chosen.length === 0) need.currency = ANY_CURRENCY;
  });
</script>

<div class="filters">
  <NumberField
    label="I need"
    unit={chosen.length === 1 && chosen[0]!.isKnown ? chosen[0]!.symbol : ''}
    bind:value={need.text}
    error={errors.every(Boolean) ? errors[0] : undefined}
  />
  <SelectField
    label="Currency"
    options={[
      { value: ANY_CURRENCY, label: 'Any' },
      ...assets.map((asset) => ({ value: currencyOf(asset), label: nameOfAsset(asset) })),
    ]}
    bind:value={need.currency}
  />
  <SelectField
    label="Sort by"
    options={Object.keys(ORDERS).map((label) => ({ value: label as Order, label }))}
    bind:value={order}
  />
  {#if hasStatement}
    <div class="only"><Checkbox label="Only where I qualify" bind:checked={isQualifiedOnly} /></div>
  {/if}
</div>

<style>
  .filters {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 11rem)) auto;
    gap: var(--space-3) var(--space-4);
  }
  .only {
    padding-top: 2.2rem;
  }
  @media (width < 52rem) {
    .filters {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
</style>
