<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { standingAt } from '../../domain/record.ts';
  import { dueAt } from '../../domain/schedule.ts';
  import { MS_PER_SLOT, timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
  import Amount from '../ui/Amount.svelte';
  import Fact from '../ui/Fact.svelte';
  import Facts from '../ui/Facts.svelte';
  import { formatDuration, plural } from '../ui/format.ts';
  import { paymentsLeft } from './due-dates.ts';
  import Schedule from './Schedule.svelte';

  let { dealing, clock }: { dealing: Dealing; clock: ChainClock } = $props();
  const { offer, record } = $derived(dealing);
  const asset = $derived(assetOf(offer));
  const hasInstalments = $derived((offer.instalments ?? 1) > 1);
  const between = (slot: number): string =>
    formatDuration(Math.abs(slot - clock.slot) * MS_PER_SLOT);
</script>

{#if record.stage === 'active'}
  {@const debt = debtAt(record, offer.rateBps, clock.slot)}
  {@const { amountNano, isOverdue } = dueAt(offer, record, clock.slot)}
  <Facts tiles>
    {#if hasInstalments}
      <Fact label={isOverdue ? 'In arrears' : 'Next payment'}>
        <Amount nano={amountNano} {asset} />
      </Fact>
    {/if}
    <Fact label={isOverdue ? 'Overdue by' : 'Time left'}>{between(record.dueSlot)}</Fact>
    <Fact label="Owed today"><Amount nano={debt.totalNano} {asset} /></Fact>
    <Fact label="Of which interest"><Amount nano={debt.interestNano} {asset} /></Fact>
  </Facts>
  {#if hasInstalments}
    {@const payments = paymentsLeft(dealing, clock.slot)}
    <details>
      <summary class="small">{plural(payments.length, 'payment')} left</summary>
      <Schedule terms={offer} {payments} startMs={timeMsOfSlot(record.startSlot, clock)} />
    </details>
  {/if}
{:else if standingAt(record, clock.slot) === 'offered'}
  <Facts tiles>
    <Fact label="You are offered"><Amount nano={record.offeredNano} {asset} /></Fact>
    <Fact label="You asked for"><Amount nano={record.requestedNano} {asset} /></Fact>
    <Fact label="Time left to accept">{between(record.deadlineSlot)}</Fact>
  </Facts>
{/if}
