<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import { isBusy, type Book } from '$lib/session/overview.svelte.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import ApproveDialog from './ApproveDialog.svelte';
  import AskForMoreDialog from './AskForMoreDialog.svelte';
  import { promisedNano } from './portfolio.ts';

  type Choice = 'approve' | 'ask' | 'reject';

  let { dealing, book, clock }: { dealing: Dealing; book: Book; clock: ChainClock } = $props();
  const busy = $derived(isBusy(dealing.offer, dealing.subject));

  /** A dialog keeps the record as it was on opening: the lender signs just what they saw. */
  let open = $state.raw<{ choice: Choice; seen: Dealing }>();
  const choose = (choice: Choice) => () => (open = { choice, seen: dealing });
  const onclose = () => (open = undefined);
</script>

<div class="row">
  {#if dealing.record.stage === 'requested'}
    <Button variant="primary" {busy} onclick={choose('approve')}>Approve</Button>
    <Button disabled={busy} onclick={choose('ask')}>Ask for more</Button>
  {/if}
  <Button variant="danger" disabled={busy} onclick={choose('reject')}>
    {dealing.record.stage === 'offered' ? 'Take back' : 'Reject'}
  </Button>
</div>

{#if open?.choice === 'approve'}
  <ApproveDialog
    dealing={open.seen}
    heldNano={dealing.offer.balanceNano}
    promisedNano={promisedNano(dealing.offer, book.dealings, clock.slot)}
    {onclose}
  />
{:else if open?.choice === 'ask'}
  <AskForMoreDialog dealing={open.seen} {onclose} />
{:else if open?.choice === 'reject'}
  <ConfirmAction
    title="Reject this request?"
    confirmLabel="Reject the request"
    intent={{ kind: 'reject', dealing: open.seen }}
    {onclose}
  >
    <p>No money moves. The borrower sees that it was rejected, and may ask again.</p>
  </ConfirmAction>
{/if}
