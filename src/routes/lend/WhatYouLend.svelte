<!-- @component The currency of a new offer, and its amounts. -->
<script lang="ts">
  import AmountField from '$lib/ui/AmountField.svelte';
  import AssetNotice from '$lib/borrowing/AssetNotice.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import SelectField from '$lib/ui/SelectField.svelte';
  import TextField from '$lib/ui/TextField.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { OTHER_TOKEN, type TermsDraft } from './offer-draft.svelte.ts';

  let { terms }: { terms: TermsDraft } = $props();
  const { text, asset } = $derived(terms);
  const isOther = $derived(text.currency === OTHER_TOKEN);
  const options = $derived([
    { value: 'MINA', label: 'MINA' },
    ...(session.network.tokens ?? []).map((one) => ({ value: one.address, label: one.symbol })),
    { value: OTHER_TOKEN, label: 'Another token' },
  ]);
</script>

<Card title="What you lend">
  {#if terms.hasMarket}
    <div class="columns">
      <SelectField
        label="Lend in"
        {options}
        hint="Borrowers repay in the same. Fees are always in MINA."
        bind:value={text.currency}
        error={isOther ? undefined : terms.tokenError}
      />
      {#if isOther}
        <TextField
          label="Token address"
          placeholder="B62…"
          hint="Any token of Mina’s fungible token standard"
          bind:value={text.otherToken}
          error={terms.tokenError}
        />
      {/if}
    </div>
  {/if}
  {#if asset}
    <AssetNotice {asset} />
    {#if asset.token}
      <Notice tone="neutral" title="You also rely on the token’s issuer">
        It can pause the token, and then nobody can repay or withdraw, while loans go on falling
        late. It can mint more, and if it allowed updates, strand what your offer holds for good.
      </Notice>
    {/if}
    <div class="columns narrow">
      <AmountField
        label="Amount to lend"
        {asset}
        hint="Held by the contract"
        bind:value={text.deposit}
        error={terms.deposit.error}
      />
      <AmountField
        label="Smallest loan"
        {asset}
        bind:value={text.smallest}
        error={terms.smallest.error}
      />
      <AmountField
        label="Largest loan"
        {asset}
        hint="If empty, the whole amount"
        bind:value={text.largest}
        error={terms.largest.error}
      />
    </div>
  {:else if !terms.tokenError}
    <Loading label="Checking the token…" />
  {/if}
</Card>
