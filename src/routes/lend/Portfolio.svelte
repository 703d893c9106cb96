<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import { downloadFile } from '$lib/ui/download.ts';
  import { formatPercent } from '$lib/ui/format.ts';
  import { bankName } from '$lib/session/names.ts';
  import type { Book } from '$lib/session/overview.svelte.ts';
  import { dateOf, dayAt } from '../../domain/calendar.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import { portfolioCsv } from './portfolio-csv.ts';
  import { positionOf } from './portfolio.ts';

  let { book, clock }: { book: Book; clock: ChainClock } = $props();
  const position = $derived(positionOf(book.offers, book.dealings, clock.slot));
  const totalNano = $derived(position.lentNano + position.availableNano);
  const shares = $derived(
    [
      { kind: 'on-time', label: 'Lent, on time', nano: position.onTimeNano },
      { kind: 'late', label: 'Late', nano: position.lateNano },
      { kind: 'defaulted', label: 'Defaulted', nano: position.defaultedNano },
      { kind: 'available', label: 'Available', nano: position.availableNano },
    ]
      .filter(({ nano }) => nano > 0n)
      .map((share) => ({
        ...share,
        bps: 10 * Math.round((1000 * Number(share.nano)) / Number(totalNano)),
      })),
  );

  function exportCsv(): void {
    const name = `octa-portfolio-${dateOf(dayAt(clock.timeMs))}.csv`;
    downloadFile(name, portfolioCsv(book.dealings, clock, bankName), 'text/csv');
  }
</script>

{#snippet fromRecords(label: string, nano: bigint)}
  <Fact {label}>
    {#if !book.warning}<Amount {nano} />{:else if nano > 0n}At least <Amount
        {nano}
      />{:else}Unknown{/if}
  </Fact>
{/snippet}

<Card title="Portfolio">
  {#snippet actions()}
    {#if book.dealings.length > 0 && !book.warning}<Button
        small
        icon="download"
        onclick={exportCsv}
      >
        Export CSV
      </Button>{/if}
  {/snippet}
  <Facts tiles>
    <Fact label="Available"><Amount nano={position.availableNano} /></Fact>
    {@render fromRecords('Lent', position.lentNano)}
    {@render fromRecords('Interest earned', position.interestEarnedNano)}
    {@render fromRecords('Late', position.lateNano)}
    {@render fromRecords('Defaulted', position.defaultedNano)}
  </Facts>
  {#if shares.length > 0 && !book.warning}
    <figure class="stack tight" aria-label="Where your MINA is">
      <div class="bar">
        {#each shares as { kind, bps } (kind)}<span class={kind} style:flex-grow={bps}
          ></span>{/each}
      </div>
      <ul class="plain row muted small">
        {#each shares as { kind, label, bps } (kind)}
          <li><span class="key {kind}"></span>{label} {formatPercent(bps)}</li>
        {/each}
      </ul>
    </figure>
  {/if}
</Card>

<style>
  .bar {
    display: flex;
    gap: 2px;
    height: 0.875rem;
    overflow: hidden;
    border-radius: 0.5rem;
  }
  .bar span {
    min-width: 4px;
  }
  .key {
    display: inline-block;
    width: 0.625rem;
    height: 0.625rem;
    margin-inline-end: 0.375rem;
    border-radius: 50%;
  }
  .on-time {
    background: var(--chart);
  }
  .late {
    background: var(--chart-warn);
  }
  .defaulted {
    background: var(--chart-bad);
  }
  .available {
    background: color-mix(in srgb, var(--line-strong) 45%, transparent);
  }
</style>
