<!-- @component The price and the schedule of a new offer, and who says yes to a loan. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import AmountField from '$lib/ui/AmountField.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import NumberField from '$lib/ui/NumberField.svelte';
  import Presets from '$lib/ui/Presets.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import type { TermsDraft } from './offer-draft.svelte.ts';
  import { APPROVALS, PLANS } from './repayment-plans.ts';

  let { terms }: { terms: TermsDraft } = $props();
  const { text, asset, hasMarket, isInstant } = $derived(terms);
</script>

<Card title="How you lend">
  {#if hasMarket}<Presets legend="Start from a plan" presets={PLANS} draft={terms} />{/if}
  <div class="columns narrow">
    <NumberField
      label="Interest rate"
      unit="% a year"
      hint="By the day, on what is still lent"
      bind:value={text.rate}
      error={terms.rate.error}
    />
    <NumberField
      label="Term"
      unit="days"
      hint="From the day of payout"
      bind:value={text.term}
      error={terms.term.error}
    />
    {#if hasMarket}
      <NumberField
        label="Instalments"
        unit="payments"
        hint="Level, and evenly spaced"
        bind:value={text.instalments}
        error={terms.instalments.error}
      />
    {/if}
  </div>
  {#if hasMarket}
    <Tabs label="Approval" options={APPROVALS} bind:value={text.approval} />
    <p class="small">
      {isInstant
        ? 'The contract pays whoever proves your policy and has no loan overdue, while you are away.'
        : 'You see each request with its credit history, and approve it yourself.'}
    </p>
    {#if isInstant && asset}
      <div class="columns narrow">
        <AmountField
          label="First-loan limit"
          {asset}
          hint="A loan that runs half its term and is repaid on time earns twice its amount"
          bind:value={text.firstLoan}
          error={terms.firstLoan.error}
        />
        <NumberField
          label="Cap on open loans"
          unit="loans"
          hint="With all lenders, yours included"
          bind:value={text.maxOpenLoans}
          error={terms.maxOpenLoans.error}
        />
      </div>
    {/if}
    <p class="muted small">
      Each loan goes into the customer’s credit file, which instant offers check. The file covers
      one bank, and only offers made through this network’s Market: other debts do not show in it.
    </p>
  {:else}
    <Notice tone="neutral" title="One payment in MINA, approved by hand">
      That is all that this network offers, as it has no Market. A Market adds instalments, instant
      loans, tokens and a credit file. <a href={resolve('/settings')}>Create one in Settings</a>.
    </Notice>
  {/if}
</Card>
