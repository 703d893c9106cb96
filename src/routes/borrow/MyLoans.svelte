<script lang="ts">
  import LoanCard from '$lib/borrowing/LoanCard.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import { isLive, keyOf, waitsForBorrower } from '$lib/history/standings.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import type { ChainClock } from '../../domain/slots.ts';

  let { dealings, clock }: { dealings: Dealing[]; clock: ChainClock } = $props();
  const urgency = (dealing: Dealing): number =>
    Number(waitsForBorrower(dealing, clock.slot)) + Number(isLive(dealing, clock.slot));
  const sorted = $derived(
    dealings.toSorted(
      (a, b) => urgency(b) - urgency(a) || b.record.requestedSlot - a.record.requestedSlot,
    ),
  );
</script>

<section class="stack" aria-labelledby="my-loans">
  <h2 id="my-loans">My loans</h2>
  <Paged items={sorted} size={3} noun="loans">
    {#snippet children(shown)}
      {#each shown as dealing (keyOf(dealing))}<LoanCard {dealing} {clock} />{/each}
    {/snippet}
  </Paged>
</section>
