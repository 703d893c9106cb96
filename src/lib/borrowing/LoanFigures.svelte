<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { standingAt } from '../../domain/record.ts';
  import { MS_PER_SLOT } from '../../domain/slots.ts';
  import Fact from '../components/Fact.svelte';
  import Facts from '../components/Facts.svelte';
  import Mina from '../components/Mina.svelte';
  import { formatDuration } from '../format.ts';

  let { dealing, nowSlot }: { dealing: Dealing; nowSlot: number } = $props();
  const { offer, record } = $derived(dealing);
  const standing = $derived(standingAt(record, nowSlot));
  const between = (other: number): string =>
    formatDuration(Math.abs(other - nowSlot) * MS_PER_SLOT);
</script>

{#if record.stage === 'active'}
  {@const debt = debtAt(record, offer.rateBps, nowSlot)}
  <Facts tiles>
    <Fact label="Owed today"><Mina nano={debt.totalNano} /></Fact>
    <Fact label="Of which interest"><Mina nano={debt.interestNano} /></Fact>
    <Fact label={standing === 'active' ? 'Time left' : 'Overdue by'}>
      {between(record.dueSlot)}
    </Fact>
  </Facts>
{:else if standing === 'offered'}
  <Facts tiles>
    <Fact label="You are offered"><Mina nano={record.offeredNano} /></Fact>
    <Fact label="You asked for"><Mina nano={record.requestedNano} /></Fact>
    <Fact label="Time left to accept">{between(record.deadlineSlot)}</Fact>
  </Facts>
{/if}
