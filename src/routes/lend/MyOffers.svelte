<script lang="ts">
  import Paged from '$lib/ui/Paged.svelte';
  import type { Book } from '$lib/session/overview.svelte.ts';
  import type { ListedOffer } from '../../chain/client-types.ts';
  import MyOffer from './MyOffer.svelte';
  import { promisedNano } from './portfolio.ts';

  let { book, nowSlot }: { book: Book; nowSlot: number } = $props();
  const isSpent = ({ status, balanceNano }: ListedOffer): number =>
    Number(status === 'closed' && balanceNano === 0n);
</script>

<section class="stack" aria-labelledby="my-offers">
  <h2 id="my-offers">My offers</h2>
  <Paged items={book.offers.toSorted((a, b) => isSpent(a) - isSpent(b))} size={4} noun="offers">
    {#snippet children(shown)}
      {#each shown as offer (offer.address)}
        <MyOffer {offer} promisedNano={promisedNano(offer, book.dealings, nowSlot)} />
      {/each}
    {/snippet}
  </Paged>
</section>
