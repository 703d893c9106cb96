<!-- @component One customer's loans with all lenders. Both sides see this same view. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { countHistory, hasHistory, HISTORY_KINDS } from '../credit-history.ts';
  import { bankName, lenderName } from '../names.ts';
  import { keyOf, STANDINGS } from '../standings.ts';
  import Address from './Address.svelte';
  import Badge from './Badge.svelte';
  import Mina from './Mina.svelte';
  import Paged from './Paged.svelte';

  interface Props {
    dealings: Dealing[];
    nowSlot: number;
    /** The bank that vouches for this customer. Records that rest on another are marked. */
    bank: string | undefined;
  }

  let { dealings, nowSlot, bank }: Props = $props();
  // Worst first, so that a heap of small repaid loans cannot push a default out of sight.
  const rank = (dealing: Dealing): number =>
    HISTORY_KINDS.findIndex((kind) => countHistory([dealing], nowSlot)[kind] > 0);
  const loans = $derived(
    dealings.filter((dealing) => hasHistory(dealing, nowSlot)).sort((a, b) => rank(a) - rank(b)),
  );
</script>

{#snippet badges(counted: Dealing[])}
  {@const counts = countHistory(counted, nowSlot)}
  <div class="row badges">
    {#each HISTORY_KINDS.filter((kind) => counts[kind] > 0) as kind (kind)}
      <Badge tone={STANDINGS[kind].tone}>
        {counts[kind]}
        {STANDINGS[kind].label.toLowerCase()}
      </Badge>
    {/each}
  </div>
{/snippet}

{#if loans.length === 0}
  <p class="muted small">No loans yet, with any lender.</p>
{:else}
  {#if loans.length > 1}{@render badges(loans)}{/if}
  <Paged items={loans} size={5} noun="records">
    {#snippet children(shown)}
      <ul class="plain stack tight small">
        {#each shown as dealing (keyOf(dealing))}
          {@const { offer, record } = dealing}
          <li>
            <div class="row spread">
              <span>With <Address address={offer.lender} name={lenderName(offer.lender)} /></span>
              {@render badges([dealing])}
            </div>
            <p class="muted">
              {#if record.totalBorrowedNano > 0n}<Mina nano={record.totalBorrowedNano} /> borrowed in
                all.{/if}
              {#if record.stage === 'active'}
                <Mina nano={debtAt(record, offer.rateBps, nowSlot).totalNano} /> still owed.
              {:else if countHistory([dealing], nowSlot).offered > 0}
                <Mina nano={record.offeredNano} /> on offer.
              {/if}
              Vouched for by {bankName(record.bank)}.
              {#if bank && record.bank !== bank}<strong>
                  That is not this customer’s bank, so the record may be made up.
                </strong>{/if}
              {#if offer.lender === record.borrower}<strong>Lent to their own wallet.</strong>{/if}
            </p>
          </li>
        {/each}
      </ul>
    {/snippet}
  </Paged>
{/if}

<style>
  .badges {
    gap: var(--space-1);
  }
  li + li {
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
