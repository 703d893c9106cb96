<!-- @component What the borrower can do with a running loan. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { payoffAt } from '../../domain/interest.ts';
  import { dueAt } from '../../domain/schedule.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import { offerLink } from '../session/links.ts';
  import { isBusy } from '../session/overview.svelte.ts';
  import { session } from '../session/session.svelte.ts';
  import Amount from '../ui/Amount.svelte';
  import Button from '../ui/Button.svelte';
  import { downloadFile } from '../ui/download.ts';
  import { calendarFile } from './calendar-file.ts';
  import { dueDatesOf } from './due-dates.ts';
  import RepayDialog from './RepayDialog.svelte';

  let { dealing, clock }: { dealing: Dealing; clock: ChainClock } = $props();
  const { offer, record, subject } = $derived(dealing);
  const asset = $derived(assetOf(offer));
  const busy = $derived(isBusy(offer, subject));
  const disabled = $derived(asset.halt !== undefined);
  const dueNano = $derived(dueAt(offer, record, clock.slot).amountNano);
  const isLast = $derived(dueNano === payoffAt(record, offer.rateBps, clock.slot).totalNano);
  const paysByInstalment = $derived(
    (offer.instalments ?? 1) > 1 && (isLast || record.borrower === session.account),
  );

  /** A dialog keeps the record as it was on opening: the user signs just what they saw. */
  let open = $state.raw<{ dealing: Dealing; isNext: boolean }>();
  const choose = (isNext: boolean) => () => (open = { dealing, isNext });

  function saveDueDates(): void {
    const dates = dueDatesOf(dealing, clock, offerLink(offer.address));
    downloadFile('octa-loan-due.ics', calendarFile(dates, Date.now()), 'text/calendar');
  }
</script>

<div class="row">
  {#if paysByInstalment}
    <Button variant="primary" {busy} {disabled} onclick={choose(true)}>
      <span>Pay <Amount nano={dueNano} {asset} /></span>
    </Button>
    <Button disabled={disabled || busy} onclick={choose(false)}>Pay another amount</Button>
  {:else}
    <Button variant="primary" {busy} {disabled} onclick={choose(false)}>Repay</Button>
  {/if}
  <Button icon="calendar" onclick={saveDueDates}>Add to calendar</Button>
</div>
{#if open}<RepayDialog {...open} {clock} onclose={() => (open = undefined)} />{/if}
