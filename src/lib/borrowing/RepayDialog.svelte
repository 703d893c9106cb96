<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import { halfTermSlotOf } from '../../domain/credit-limit.ts';
  import { debtAt, splitPayment } from '../../domain/interest.ts';
  import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
  import ConfirmAction from '../operations/ConfirmAction.svelte';
  import { session } from '../session/session.svelte.ts';
  import AmountField from '../ui/AmountField.svelte';
  import Fact from '../ui/Fact.svelte';
  import { formatDate } from '../ui/format.ts';
  import Tabs from '../ui/Tabs.svelte';
  import { typedAmount } from '../ui/typed.ts';

  interface Props {
    dealing: Dealing;
    clock: ChainClock;
    /** Pays what is due, and asks nothing. */
    isNext?: boolean;
    onclose: () => void;
  }

  let { dealing, clock, isNext, onclose }: Props = $props();
  const { offer, record } = $derived(dealing);
  const asset = $derived(assetOf(offer));
  let how = $state('In full');
  let text = $state('');
  const part = $derived(typedAmount(text, asset));
  const amountNano = $derived(isNext ? 'next' : how === 'In full' ? 'all' : part.value);
  const raisesFrom = $derived(halfTermSlotOf(offer, record));
  const amount = (nano: bigint): string => formatAmount(nano, asset);
</script>

<ConfirmAction
  title={isNext ? 'Pay what is due' : 'Repay'}
  confirmLabel="Send the repayment"
  intent={amountNano === undefined ? undefined : { kind: 'repay', dealing, amountNano }}
  {onclose}
>
  {#if record.borrower !== session.account}
    <p class="muted small">
      Another wallet took this loan. From this one you can repay it in full.
    </p>
  {:else if !isNext}
    <Tabs label="How much to repay" options={['In full', 'In part']} bind:value={how} />
  {/if}
  {#if how === 'In part'}
    <AmountField
      label="Amount to repay"
      {asset}
      hint="It pays the interest first, then the loan, and counts towards your next payments."
      bind:value={text}
      error={text ? part.error : undefined}
    />
  {:else if amountNano === 'all' && offer.instant && clock.slot < raisesFrom}
    <p class="muted small">
      Paying early costs nothing extra. But the loan raises your limit only if it runs until
      {formatDate(timeMsOfSlot(raisesFrom, clock))}, which is half its term.
    </p>
  {/if}
  {#snippet figures({ action })}
    {#if action.kind === 'repay'}
      {@const debt = debtAt(action.record, action.offer.rateBps, action.slots.until)}
      {@const payment = splitPayment(debt, action.amountNano)}
      <Fact label="Towards interest">{amount(payment.interestNano)}</Fact>
      <Fact label="Towards the loan">{amount(payment.principalNano)}</Fact>
      <Fact total label="You pay">{amount(payment.totalNano)}</Fact>
      <Fact label="Still owed after this">{amount(debt.totalNano - payment.totalNano)}</Fact>
    {/if}
  {/snippet}
</ConfirmAction>
