<script lang="ts">
  import { need } from '$lib/borrowing/need.svelte.ts';
  import type { Reach } from '$lib/borrowing/reach.ts';
  import { repaymentWords } from '$lib/borrowing/terms-words.ts';
  import { prepareProver } from '$lib/operations/prepare-prover.ts';
  import { isBusy } from '$lib/session/overview.svelte.ts';
  import Amount from '$lib/ui/Amount.svelte';
  import AmountField from '$lib/ui/AmountField.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { typedAmount } from '$lib/ui/typed.ts';
  import { untrack } from 'svelte';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import { costOf } from '../../domain/cost.ts';
  import type { Offer } from '../../domain/offer.ts';
  import type { SignedStatement } from '../../domain/statement.ts';
  import ApplyDialog from './ApplyDialog.svelte';

  interface Props {
    offer: Offer;
    reach: Reach;
    statement: SignedStatement | undefined;
    qualifies: boolean;
  }

  let { offer, reach, statement, qualifies }: Props = $props();
  const asset = $derived(assetOf(offer));
  let text = $state(untrack(() => (need.allows(asset) ? need.text : '')));
  let hasTried = $state(false);
  let asked = $state.raw<{ offer: Offer; statement: SignedStatement; amountNano: bigint }>();
  const [least, most] = $derived([offer.minLoanNano, reach.limitNano]);
  const amount = $derived(typedAmount(text, asset, { least, most }));

  $effect(() => {
    const { market, token, instant } = offer;
    if (qualifies)
      prepareProver(instant ? { kind: 'borrow', market, token } : { kind: 'request', market });
  });

  function review(event: SubmitEvent): void {
    event.preventDefault();
    hasTried = true;
    if (statement && amount.value) asked = { offer, statement, amountNano: amount.value };
  }
</script>

<form class="stack" onsubmit={review}>
  <AmountField
    label="Amount"
    {asset}
    hint="From {formatAmount(least, asset)} to {formatAmount(most, asset)}"
    bind:value={text}
    error={text || hasTried ? amount.error : undefined}
  />
  {#if amount.value}
    {@const { schedule, interestNano, repaidNano } = costOf(offer, amount.value)}
    <Facts>
      {#if schedule.length > 1}
        <Fact label={repaymentWords(offer)}><Amount nano={schedule[0]!.amountNano} {asset} /></Fact>
      {/if}
      <Fact label="Interest in all"><Amount nano={interestNano} {asset} /></Fact>
      <Fact total label="You would repay"><Amount nano={repaidNano} {asset} /></Fact>
    </Facts>
    {#if amount.value > offer.balanceNano}
      <Notice tone="warn">
        The offer holds only <Amount nano={offer.balanceNano} {asset} />.
        {offer.instant ? 'Ask for less.' : 'The lender would have to add to it, or offer you less.'}
      </Notice>
    {/if}
  {/if}
  {#if reach.obstacle}<Notice tone="warn">{reach.obstacle}</Notice>{/if}
  <Button
    type="submit"
    variant="primary"
    disabled={!qualifies}
    busy={statement && isBusy(offer, statement.subject.publicKey)}
  >
    {offer.instant ? 'Review loan' : 'Review request'}
  </Button>
  <p class="muted small">
    {#if !statement}
      Connect your bank first.
    {:else if !qualifies}
      Your statement does not meet this lender’s requirements. Nobody has been told.
    {:else if offer.instant}
      You see the whole cost before you sign. Then one transaction pays you.
    {:else}
      Asking does not commit you: you accept or decline once the lender has decided.
    {/if}
  </p>
</form>
{#if asked}<ApplyDialog {...asked} onclose={() => (asked = undefined)} />{/if}
