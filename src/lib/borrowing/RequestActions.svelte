<!-- @component What the borrower can do next with a request that is still open. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import type { SignedStatement } from '../../domain/statement.ts';
  import Button from '../ui/Button.svelte';
  import ConfirmAction from '../operations/ConfirmAction.svelte';
  import { isBusy } from '../session/overview.svelte.ts';
  import AcceptDialog from './AcceptDialog.svelte';
  import AnswerDialog from './AnswerDialog.svelte';

  interface Props {
    dealing: Dealing;
    /** A statement that answers the lender's open question. */
    answer: SignedStatement | undefined;
  }

  type Choice = 'answer' | 'accept' | 'cancel';

  let { dealing, answer }: Props = $props();
  const { offer, record, subject } = $derived(dealing);
  const busy = $derived(isBusy(offer, subject));
  const cancelLabel = $derived(record.stage === 'requested' ? 'Cancel request' : 'Decline');

  /** A dialog keeps the record as it was on opening: the user signs just what they saw. */
  let open = $state.raw<{ choice: Choice; seen: Dealing }>();
  const choose = (choice: Choice) => () => (open = { choice, seen: dealing });
  const onclose = () => (open = undefined);
</script>

<div class="row">
  {#if record.stage === 'offered' && offer.status !== 'closed'}
    <Button variant="primary" {busy} onclick={choose('accept')}>Review and accept</Button>
  {:else if answer && offer.status !== 'closed'}
    <Button variant="primary" {busy} onclick={choose('answer')}>Review and answer</Button>
  {/if}
  <Button disabled={busy} onclick={choose('cancel')}>{cancelLabel}</Button>
</div>

{#if open?.choice === 'accept'}
  <AcceptDialog dealing={open.seen} {onclose} />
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
