<script lang="ts">
  import Card from '$lib/ui/Card.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import { keyOf } from '$lib/history/standings.ts';
  import type { Book } from '$lib/session/overview.svelte.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import Loan from './Loan.svelte';

  let { book, clock }: { book: Book; clock: ChainClock } = $props();
  const isOwed = ({ record }: Dealing): number => Number(record.stage === 'active');
  const loans = $derived(
    book.dealings
      .filter(({ record }) => record.dueSlot > 0)
      .sort((a, b) => isOwed(b) - isOwed(a) || a.record.dueSlot - b.record.dueSlot),
  );
</script>

<Card title="Loans" lead="Each customer’s latest loan, the soonest due first.">
  {#if loans.length === 0}
    <p class="muted">{book.warning ? 'There may be some that could not be read.' : 'None yet.'}</p>
  {:else}
    <Paged items={loans} noun="loans">
      {#snippet children(shown)}
        <ul class="plain">
          {#each shown as dealing (keyOf(dealing))}<Loan {dealing} {clock} />{/each}
        </ul>
      {/snippet}
    </Paged>
  {/if}
</Card>
