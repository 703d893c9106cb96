<!-- @component What the borrower can do next with a live request or loan. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { formatMina } from '../../domain/asset.ts';
  import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
  import type { SignedStatement } from '../../domain/statement.ts';
  import Button from '../ui/Button.svelte';
  import ConfirmAction from '../operations/ConfirmAction.svelte';
  import { downloadFile } from '../ui/download.ts';
  import { offerLink } from '../session/links.ts';
  import { isBusy } from '../session/overview.svelte.ts';
  import AcceptDialog from './AcceptDialog.svelte';
  import AnswerDialog from './AnswerDialog.svelte';
  import { calendarFile } from './calendar-file.ts';
  import RepayDialog from './RepayDialog.svelte';

  interface Props {
    dealing: Dealing;
    clock: ChainClock;
    /** A statement that answers the lender's open question. */
    answer: SignedStatement | undefined;
  }

  type Choice = 'answer' | 'accept' | 'repay' | 'cancel';

  let { dealing, clock, answer }: Props = $props();
  const { offer, record, subject } = $derived(dealing);
  const busy = $derived(isBusy(offer, subject));
  const cancelLabel = $derived(record.stage === 'requested' ? 'Cancel request' : 'Decline');

  /** A dialog keeps the record as it was on opening: the user signs just what they saw. */
  let open = $state.raw<{ choice: Choice; seen: Dealing }>();
  const choose = (choice: Choice) => () => (open = { choice, seen: dealing });
  const onclose = () => (open = undefined);

  function saveDueDate(): void {
    const due = {
      id: `${offer.address}-${record.startSlot}-${subject}`,
      dueMs: timeMsOfSlot(record.dueSlot, clock),
      title: `Loan of ${formatMina(record.offeredNano)} is due`,
      note: 'Repay on OCTA at least an hour before this, so that the payment lands in time.',
      link: offerLink(offer.address),
    };
    downloadFile('octa-loan-due.ics', calendarFile(due, Date.now()), 'text/calendar');
  }
</script>

<div class="row">
  {#if record.stage === 'active'}
    <Button variant="primary" {busy} onclick={choose('repay')}>Repay</Button>
    <Button icon="calendar" onclick={saveDueDate}>Add to calendar</Button>
  {:else}
    {#if record.stage === 'offered' && offer.status !== 'closed'}
      <Button variant="primary" {busy} onclick={choose('accept')}>Review and accept</Button>
    {:else if answer && offer.status !== 'closed'}
      <Button variant="primary" {busy} onclick={choose('answer')}>Review and answer</Button>
    {/if}
    <Button disabled={busy} onclick={choose('cancel')}>{cancelLabel}</Button>
  {/if}
</div>

{#if open?.choice === 'repay'}
  <RepayDialog dealing={open.seen} {onclose} />
{:else if open?.choice === 'accept'}
  <AcceptDialog dealing={open.seen} {clock} {onclose} />
{:else if open?.choice === 'answer' && answer}
  <AnswerDialog
    dealing={open.seen}
    question={open.seen.record.extraPolicy!}
    statement={answer}
    {onclose}
  />
{:else if open?.choice === 'cancel'}
  <ConfirmAction
    title="End this request?"
    confirmLabel="End the request"
    intent={{ kind: 'cancel', dealing: open.seen }}
    {onclose}
  >
    <p>You owe nothing, and it shows as cancelled, not as a loan. You can ask again later.</p>
  </ConfirmAction>
{/if}
