<!-- @component One record of a credit history, and how far it can be believed. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { shortAddress } from '../../domain/keys.ts';
  import { countClaims, hasEarlierLoans } from './credit-history.ts';
  import { bankName, lenderName } from '../session/names.ts';
  import Address from '../ui/Address.svelte';
  import HistoryBadges from './HistoryBadges.svelte';
  import Amount from '../ui/Amount.svelte';

  interface Props {
    dealing: Dealing;
    nowSlot: number;
    knownBanks: string[];
  }

  let { dealing, nowSlot, knownBanks }: Props = $props();
  const { offer, record, doubt, isUnreadable } = $derived(dealing);
  const counts = $derived(countClaims([dealing], nowSlot));
</script>

<li>
  <div class="row spread">
    <span>
      {doubt ? 'In the name of' : 'With'}
      <Address address={offer.lender} name={lenderName(offer.lender)} />
    </span>
    <HistoryBadges {counts} isInDoubt={doubt !== undefined} />
  </div>
  <p class="muted">
    {#if record.totalBorrowedNano > 0n}
      <Amount nano={record.totalBorrowedNano} /> borrowed in all, and
      <Amount nano={record.totalInterestPaidNano} /> paid in interest.
    {/if}
    {#if record.stage === 'active'}
      <Amount nano={debtAt(record, offer.rateBps, nowSlot).totalNano} /> still owed.
    {:else if counts.offered > 0}
      <Amount nano={record.offeredNano} /> on offer.
    {:else if counts.requested > 0}
      <Amount nano={record.requestedNano} /> asked for.
    {/if}
    {#if knownBanks.includes(record.bank)}
      {doubt ? 'It names' : 'Vouched for by'} {bankName(record.bank)}.
    {:else if !isUnreadable}
      Its bank, {shortAddress(record.bank)}, is not one that this site knows.
    {/if}
    {#if hasEarlierLoans(record) && !doubt}
      Only the latest request’s bank and wallet are kept: earlier loans may have had others, even
      the lender’s own wallet.
    {/if}
    {#if doubt}<strong>{doubt}</strong>{/if}
  </p>
</li>

<style>
  li:not(:first-child) {
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
