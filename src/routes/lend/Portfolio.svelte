<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import { downloadFile } from '$lib/ui/download.ts';
  import { bankName } from '$lib/session/names.ts';
  import type { Book } from '$lib/session/overview.svelte.ts';
  import { dateOf, dayAt } from '../../domain/calendar.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import { portfolioCsv } from './portfolio-csv.ts';
  import { positionsOf } from './portfolio.ts';
  import Position from './Position.svelte';

  let { book, clock }: { book: Book; clock: ChainClock } = $props();
  const positions = $derived(positionsOf(book.offers, book.dealings, clock.slot));

  function exportCsv(): void {
    const name = `octa-portfolio-${dateOf(dayAt(clock.timeMs))}.csv`;
    downloadFile(name, portfolioCsv(book.dealings, clock, bankName), 'text/csv');
  }
</script>

<Card title="Portfolio">
  {#snippet actions()}
    {#if book.dealings.length > 0 && !book.warning}
      <Button small icon="download" onclick={exportCsv}>Export CSV</Button>
    {/if}
  {/snippet}
  {#each positions as position, i (position.asset.token ?? '')}
    {#if i > 0}<hr />{/if}
    <Position {position} {clock} isPartial={book.warning !== undefined} />
  {/each}
</Card>
