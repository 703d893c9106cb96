<script lang="ts">
  import Empty from '$lib/ui/Empty.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import Totals from '$lib/history/Totals.svelte';
  import { plural } from '$lib/ui/format.ts';
  import type { Book } from '$lib/session/overview.svelte.ts';
  import { isLive, waitsForLender } from '$lib/history/standings.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import Requests from './Requests.svelte';

  let { book, clock }: { book: Book; clock: ChainClock } = $props();
  /** The lender's turn first, and among those the one that has waited longest. */
  const pending = $derived(
    book.dealings
      .filter(
        (one) =>
          isLive(one, clock.slot) && one.record.stage !== 'active' && one.offer.status !== 'closed',
      )
      .sort(
        (a, b) =>
          Number(waitsForLender(b)) - Number(waitsForLender(a)) ||
          a.record.requestedSlot - b.record.requestedSlot,
      ),
  );
  const waiting = $derived(pending.filter(waitsForLender));
</script>

<section class="stack" aria-labelledby="requests">
  <h2 id="requests">Requests</h2>
  {#if pending.length === 0 && book.warning}
    <Empty icon="alert" title="The requests could not all be read" text="Some may be waiting." />
  {:else if pending.length === 0}
    <Empty
      title="No requests are waiting"
      text="Each arrives with its proof already checked by the contract."
    />
  {:else}
    {#if waiting.length > 1}
      <p class="muted">
        {plural(waiting.length, 'request')} wait for you, and ask for
        <Totals dealings={waiting} nanoOf={({ record }) => record.requestedNano} />.
      </p>
    {/if}
    <Paged items={pending} size={5} noun="requests">
      {#snippet children(shown)}<Requests dealings={shown} {book} {clock} />{/snippet}
    </Paged>
  {/if}
</section>
