<!-- @component One customer's latest loan: what is owed, what is overdue, and what is due next. -->
<script lang="ts">
  import Schedule from '$lib/borrowing/Schedule.svelte';
  import StandingBadge from '$lib/history/StandingBadge.svelte';
  import { duesOf } from '$lib/history/dues.ts';
  import Address from '$lib/ui/Address.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import { formatDate, formatPercent } from '$lib/ui/format.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { standingAt } from '../../domain/record.ts';
  import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';

  let { dealing, clock }: { dealing: Dealing; clock: ChainClock } = $props();
  const { offer, record, subject } = $derived(dealing);
  const asset = $derived(assetOf(offer));
  const { arrearsNano, upcoming } = $derived(duesOf(dealing, clock.slot));
  const date = (slot: number): string => formatDate(timeMsOfSlot(slot, clock));
</script>

<li class="stack tight">
  <div class="row spread">
    <strong><Amount nano={record.offeredNano} {asset} /> at {formatPercent(offer.rateBps)}</strong>
    <StandingBadge standing={standingAt(record, clock.slot)} />
  </div>
  <p class="row spread muted small">
    <span>
      {#if record.stage === 'active'}
        <Amount nano={debtAt(record, offer.rateBps, clock.slot).totalNano} {asset} /> owed.
      {:else}
        Paid off on {date(record.lastPaidSlot)}.
      {/if}
      {#if arrearsNano > 0n}
        <strong><Amount nano={arrearsNano} {asset} /> in arrears</strong>
        since {date(record.dueSlot)}.
      {/if}
      {#if upcoming[0]}
        <Amount nano={upcoming[0].amountNano} {asset} /> is due on {date(upcoming[0].dueSlot)}.
      {/if}
    </span>
    <Address address={subject} />
  </p>
  {#if upcoming.length > 1}
    <details class="small">
      <summary>{upcoming.length} payments to come</summary>
      <Schedule terms={offer} payments={upcoming} startMs={timeMsOfSlot(record.startSlot, clock)} />
    </details>
  {/if}
</li>

<style>
  li.stack {
    gap: var(--space-1);
    padding-block: var(--space-3);
    border-top: 1px solid var(--line);
  }
  p {
    row-gap: 0;
  }
  p strong {
    color: var(--bad);
  }
</style>
