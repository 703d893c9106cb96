<!-- @component One customer's loans with all lenders. Both sides see this same view. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { keysOfBank } from '../../chain/config.ts';
  import { debtAt } from '../../domain/interest.ts';
  import {
    countClaims,
    countHistory,
    hasHistory,
    HISTORY_KINDS,
    withBankDoubt,
  } from './credit-history.ts';
  import { session } from '../session/session.svelte.ts';
  import { keyOf } from './standings.ts';
  import HistoryBadges from './HistoryBadges.svelte';
  import HistoryEntry from './HistoryEntry.svelte';
  import Totals from './Totals.svelte';
  import Paged from '../ui/Paged.svelte';

  interface Props {
    dealings: Dealing[];
    nowSlot: number;
    /** The bank keys that the viewer trusts, besides those that the site knows. */
    banks: string[];
  }

  let { dealings, nowSlot, banks }: Props = $props();
  const knownBanks = $derived([...banks, ...session.network.banks.flatMap(keysOfBank)]);
  // Worst first, so that a heap of small repaid loans cannot push a default out of sight.
  const rank = (dealing: Dealing): number =>
    HISTORY_KINDS.findIndex((kind) => countClaims([dealing], nowSlot)[kind] > 0);
  const entries = $derived(
    dealings
      .filter((dealing) => hasHistory(dealing, nowSlot))
      .map((dealing) => withBankDoubt(dealing, knownBanks))
      .sort((a, b) => rank(a) - rank(b)),
  );
  const believed = $derived(entries.filter(({ doubt }) => !doubt));
  const doubted = $derived(entries.filter(({ doubt }) => doubt));
  const open = $derived(believed.filter(({ record }) => record.stage === 'active'));
  const owedNano = ({ offer, record }: Dealing): bigint =>
    debtAt(record, offer.rateBps, nowSlot).totalNano;
</script>

{#snippet list(items: Dealing[], noun: string)}
  <Paged {items} size={5} {noun}>
    {#snippet children(shown)}
      <ul class="plain stack tight small">
        {#each shown as dealing (keyOf(dealing))}
          <HistoryEntry {dealing} {nowSlot} {knownBanks} />
        {/each}
      </ul>
    {/snippet}
  </Paged>
{/snippet}

{#if entries.length === 0}
  <p class="muted small">No loans yet, with any lender.</p>
{/if}
{#if believed.length > 1}<HistoryBadges counts={countHistory(believed, nowSlot)} />{/if}
{#if open.length > 1}
  <p class="small">Owed in all: <Totals dealings={open} nanoOf={owedNano} />.</p>
{/if}
{#if believed.length > 0}{@render list(believed, 'records')}{/if}
{#if doubted.length > 0}
  <div class="doubted stack tight" role="group" aria-label="In doubt">
    <p class="small"><strong>In doubt, and not counted.</strong> These may be true, or made up.</p>
    {@render list(doubted, 'records in doubt')}
  </div>
{/if}
<details class="muted small">
  <summary>What a history cannot show</summary>
  <p>
    Look at who lent, and at the interest paid: a customer can be their own lender from a second
    wallet, and repay at once. Whoever deploys an offer without this network’s Market can write
    records into it. At a hard fork, an offer’s records drop out of sight until it is upgraded, and
    the holder of its deploy key can then rewrite them. Loans taken through another bank are under
    another pseudonym.
  </p>
</details>

<style>
  .doubted {
    padding: var(--space-3);
    border: 1px dashed var(--line);
    border-radius: var(--radius);
  }
</style>
