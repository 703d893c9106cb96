<script lang="ts">
  import Disclosure from '$lib/borrowing/Disclosure.svelte';
  import LoanCost from '$lib/borrowing/LoanCost.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import { getOverview } from '$lib/session/overview.svelte.ts';
  import { shortAddress } from '../../domain/keys.ts';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import type { Offer } from '../../domain/offer.ts';
  import type { SignedStatement } from '../../domain/statement.ts';

  interface Props {
    offer: Offer;
    statement: SignedStatement;
    amountNano: bigint;
    onclose: () => void;
  }

  let { offer, statement, amountNano, onclose }: Props = $props();
  const { borrowing } = getOverview();
  const subject = $derived(statement.subject.publicKey);
  const isFirst = $derived(!borrowing.value?.some((dealing) => dealing.subject === subject));
  let hasUnderstood = $state(false);
</script>

<ConfirmAction
  wide
  title="{offer.instant ? 'Borrow' : 'Ask for'} {formatAmount(amountNano, assetOf(offer))}"
  confirmLabel={offer.instant ? 'Prove and borrow' : 'Prove and send'}
  intent={{ kind: offer.instant ? 'borrow' : 'request', offer, statement, amountNano }}
  isAllowed={hasUnderstood || !isFirst}
  {onclose}
>
  {#snippet children(quote)}
    {#if offer.instant}
      <LoanCost {offer} {amountNano} {quote} />
    {:else}
      <p class="muted small">
        If the lender approves, you see the schedule and the whole cost before you accept.
      </p>
    {/if}
    <Disclosure policy={offer.policy} {statement} />
    {#if isFirst}
      <Checkbox
        label="I understand that my credit history will be public under a pseudonym"
        hint="Requests, loans and repayments stay on the chain for good, under {shortAddress(
          subject,
        )}. Every lender sees them, whichever wallet you use. Your bank knows whose pseudonym it is."
        bind:checked={hasUnderstood}
      />
    {/if}
  {/snippet}
</ConfirmAction>
