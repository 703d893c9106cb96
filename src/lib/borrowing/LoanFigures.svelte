<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { standingAt } from '../../domain/record.ts';
  import { MS_PER_SLOT } from '../../domain/slots.ts';
  import Fact from '../ui/Fact.svelte';
  import Facts from '../ui/Facts.svelte';
  import Amount from '../ui/Amount.svelte';
  import { formatDuration } from '../ui/format.ts';

  let { dealing, nowSlot }: { dealing: Dealing; nowSlot: number } = $props();
  const { offer, record } = $derived(dealing);
  const standing = $derived(standingAt(record, nowSlot));
  const between = (other: number): string =>
    formatDuration(Math.abs(other - nowSlot) * MS_PER_SLOT);
</script>

{#if record.stage === 'active'}
  {@const debt = debtAt(record, offer.rateBps, nowSlot)}
  <Facts tiles>
    <Fact label="Owed today"><Amount nano={debt.totalNano} /></Fact>
    <Fact label="Of which interest"><Amount nano={debt.interestNano} /></Fact>
    <Fact label={standing === 'active' ? 'Time left' : 'Overdue by'}>
      {between(record.dueSlot)}
    </Fact>
  </Facts>
{:else if standing === 'offered'}
  <Facts tiles>
    <Fact label="You are offered"><Amount nano={record.offeredNano} /></Fact>
    <Fact label="You asked for"><Amount nano={record.requestedNano} /></Fact>
    <Fact label="Time left to accept">{between(record.deadlineSlot)}</Fact>
  </Facts>
{/if}
