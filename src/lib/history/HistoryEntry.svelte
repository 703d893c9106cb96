<!-- @component One record of a credit history, and how far it can be believed. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { debtAt } from '../../domain/interest.ts';
  import { shortAddress } from '../../domain/keys.ts';
  import { countClaims, mayBeRelabelled } from './credit-history.ts';
  import { duesOf } from './dues.ts';
  import { plural } from '../ui/format.ts';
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
  const asset = $derived(assetOf(offer));
  const { arrearsNano } = $derived(duesOf(dealing, nowSlot));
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
      <Amount nano={record.totalBorrowedNano} {asset} /> borrowed in all, and
      <Amount nano={record.totalInterestPaidNano} {asset} /> paid in interest.
    {/if}
    {#if record.stage === 'active'}
      <Amount nano={debtAt(record, offer.rateBps, nowSlot).totalNano} {asset} /> still owed.
      {#if arrearsNano > 0n}<Amount nano={arrearsNano} {asset} /> of it is in arrears.
      {:else if record.wasLate}A payment on it was late.{/if}
    {:else if counts.offered > 0}
      <Amount nano={record.offeredNano} {asset} /> on offer.
    {:else if counts.requested > 0}
      <Amount nano={record.requestedNano} {asset} /> asked for.
    {/if}
    {#if !asset.isKnown}This site does not know that token, which may be worth nothing.{/if}
    {#if knownBanks.includes(record.bank)}
      {doubt ? 'It names' : 'Vouched for by'} {bankName(record.bank)}.
    {:else if !isUnreadable}
      Its bank, {shortAddress(record.bank)}, is not one that this site knows.
    {/if}
    {#if record.loansOfEarlierWallets && !doubt}
      {plural(record.loansOfEarlierWallets, 'repaid loan')} came before its present wallet, and may have
      gone to the lender’s own.
    {:else if mayBeRelabelled(dealing) && !doubt}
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
