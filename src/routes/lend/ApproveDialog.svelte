<script lang="ts">
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import NumberField from '$lib/ui/NumberField.svelte';
  import { plural } from '$lib/ui/format.ts';
  import { typedDays, typedMina } from '$lib/ui/typed.ts';
  import { untrack } from 'svelte';
  import type { Dealing } from '../../chain/actions.ts';
  import { interestNanoUp } from '../../domain/interest.ts';
  import { formatMina } from '../../domain/asset.ts';
  import { MINA, toTypedAmount } from '../../domain/typed-amount.ts';

  interface Props {
    dealing: Dealing;
    heldNano: bigint;
    /** To other borrowers, who can still accept. */
    promisedNano: bigint;
    onclose: () => void;
  }

  const MOST_DAYS_TO_ACCEPT = 365;
  let { dealing, heldNano, promisedNano, onclose }: Props = $props();
  const { offer, record } = $derived(dealing);
  let amountText = $state(untrack(() => toTypedAmount(record.requestedNano, MINA)));
  let daysText = $state('7');
  const amount = $derived(typedMina(amountText, { most: record.requestedNano }));
  const days = $derived(typedDays(daysText, 1, MOST_DAYS_TO_ACCEPT));
</script>

<ConfirmAction
  title="Approve the request"
  confirmLabel="Send the offer"
  intent={amount.value && days.value
    ? { kind: 'approve', dealing, amountNano: amount.value, acceptWithinDays: days.value }
    : undefined}
  {onclose}
>
  <div class="columns narrow">
    <NumberField
      label="Amount to offer"
      unit="MINA"
      hint="{formatMina(record.requestedNano)} or less"
      bind:value={amountText}
      error={amount.error}
    />
    <NumberField
      label="Time to accept"
      unit="days"
      hint="Then the offer lapses"
      bind:value={daysText}
      error={days.error}
    />
  </div>
  {#if amount.value && amount.value + promisedNano > heldNano}
    <Notice tone="warn" title="This is more than the contract can pay">
      It holds {formatMina(heldNano)}{#if promisedNano > 0n}, and you have already offered
        {formatMina(promisedNano)} to others{/if}. Add {formatMina(
        amount.value + promisedNano - heldNano,
      )}, or a borrower will be unable to accept.
    </Notice>
  {/if}
  <p class="muted small">
    No money moves until the borrower accepts. Until then you can take it back.
  </p>
  {#snippet figures({ action })}
    {#if action.kind === 'approve'}
      <Fact total label="You offer">{formatMina(action.amountNano)}</Fact>
      <Fact label="Interest for {plural(offer.termDays, 'day')}">
        {formatMina(interestNanoUp(action.amountNano, offer.rateBps, offer.termDays))}
      </Fact>
    {/if}
  {/snippet}
</ConfirmAction>
