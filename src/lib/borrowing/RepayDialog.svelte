<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { debtAt, splitPayment } from '../../domain/interest.ts';
  import { formatMina } from '../../domain/asset.ts';
  import ConfirmAction from '../operations/ConfirmAction.svelte';
  import Fact from '../ui/Fact.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import { session } from '../session/session.svelte.ts';
  import { typedMina } from '../ui/typed.ts';

  let { dealing, onclose }: { dealing: Dealing; onclose: () => void } = $props();
  let how = $state('In full');
  let text = $state('');
  const part = $derived(typedMina(text));
  const amountNano = $derived(how === 'In full' ? 'all' : part.value);
</script>

<ConfirmAction
  title="Repay"
  confirmLabel="Send the repayment"
  intent={amountNano === undefined ? undefined : { kind: 'repay', dealing, amountNano }}
  {onclose}
>
  {#if dealing.record.borrower === session.account}
    <Tabs label="How much to repay" options={['In full', 'In part']} bind:value={how} />
  {:else}
    <p class="muted small">
      Another wallet took this loan. From this one you can repay it in full.
    </p>
  {/if}
  {#if how === 'In part'}
    <NumberField
      label="Amount to repay"
      unit="MINA"
      hint="It pays the interest first, then the loan."
      bind:value={text}
      error={text ? part.error : undefined}
    />
  {/if}
  {#snippet figures({ action })}
    {#if action.kind === 'repay'}
      {@const debt = debtAt(action.record, action.offer.rateBps, action.slots.until)}
      {@const payment = splitPayment(debt, action.amountNano)}
      <Fact label="Towards interest">{formatMina(payment.interestNano)}</Fact>
      <Fact label="Towards the loan">{formatMina(payment.principalNano)}</Fact>
      <Fact total label="You pay">{formatMina(payment.totalNano)}</Fact>
      <Fact label="Still owed after this">{formatMina(debt.totalNano - payment.totalNano)}</Fact>
    {/if}
  {/snippet}
</ConfirmAction>
