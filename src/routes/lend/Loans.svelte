<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import StandingBadge from '$lib/history/StandingBadge.svelte';
  import { formatDate, formatPercent } from '$lib/ui/format.ts';
  import { keyOf } from '$lib/history/standings.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { standingAt } from '../../domain/record.ts';
  import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';

  let { dealings, clock }: { dealings: Dealing[]; clock: ChainClock } = $props();
  const isOwed = ({ record }: Dealing): number => Number(record.stage === 'active');
  const loans = $derived(
    dealings
      .filter(({ record }) => record.dueSlot > 0)
      .sort((a, b) => isOwed(b) - isOwed(a) || a.record.dueSlot - b.record.dueSlot),
  );
  const date = (slot: number): string => formatDate(timeMsOfSlot(slot, clock));
</script>

{#if loans.length > 0}
  <Card title="Loans" lead="Each customer’s latest loan, the soonest due first.">
    <Paged items={loans} noun="loans">
      {#snippet children(shown)}
        <ul class="plain">
          {#each shown as dealing (keyOf(dealing))}
            {@const { offer, record, subject } = dealing}
            <li>
              <strong>
                <Amount nano={record.offeredNano} /> at {formatPercent(offer.rateBps)}
              </strong>
              <StandingBadge standing={standingAt(record, clock.slot)} />
              <span class="muted small"><Address address={subject} /></span>
              <span class="muted small">
                {#if isOwed(dealing)}
                  <Amount nano={debtAt(record, offer.rateBps, clock.slot).totalNano} /> owed, due
                  {date(record.dueSlot)}
                {:else}
                  {date(record.lastPaidSlot)}
                {/if}
              </span>
            </li>
          {/each}
        </ul>
      {/snippet}
    </Paged>
  </Card>
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-1) var(--space-3);
    padding-block: var(--space-3);
    border-top: 1px solid var(--line);
  }
  li > :global(:nth-child(even)) {
    justify-self: end;
    text-align: end;
  }
</style>
