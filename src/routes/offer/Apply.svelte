<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import NumberField from '$lib/ui/NumberField.svelte';
  import { plural } from '$lib/ui/format.ts';
  import { isBusy } from '$lib/session/overview.svelte.ts';
  import { prepareProver } from '$lib/operations/prepare-prover.ts';
  import { typedMina } from '$lib/ui/typed.ts';
  import { interestNanoUp } from '../../domain/interest.ts';
  import { formatMina } from '../../domain/asset.ts';
  import type { Offer } from '../../domain/offer.ts';
  import type { SignedStatement } from '../../domain/statement.ts';
  import RequestDialog from './RequestDialog.svelte';

  interface Props {
    offer: Offer;
    isOutOfStep: boolean;
    statement: SignedStatement | undefined;
    qualifies: boolean;
  }

  let { offer, isOutOfStep, statement, qualifies }: Props = $props();
  let text = $state('');
  let hasTried = $state(false);
  let request = $state.raw<{ offer: Offer; statement: SignedStatement; amountNano: bigint }>();
  const amount = $derived(typedMina(text, { least: offer.minLoanNano, most: offer.maxLoanNano }));
  const isPossible = $derived(qualifies && offer.status === 'open' && !isOutOfStep);

  $effect(() => {
    if (isPossible) prepareProver({ kind: 'request', market: offer.market });
  });

  function review(event: SubmitEvent): void {
    event.preventDefault();
    hasTried = true;
    if (statement && amount.value) request = { offer, statement, amountNano: amount.value };
  }
</script>

<Card title="Ask for a loan">
  {#if offer.status !== 'open'}
    <Notice tone="warn">The lender has {offer.status} this offer, so it takes no requests.</Notice>
  {:else if isOutOfStep}
    <Notice tone="warn">
      This offer’s calendar differs from the chain’s, so it takes no requests.
    </Notice>
  {:else}
    <form class="stack" onsubmit={review}>
      <NumberField
        label="Amount"
        unit="MINA"
        hint="From {formatMina(offer.minLoanNano)} to {formatMina(offer.maxLoanNano)}"
        bind:value={text}
        error={text || hasTried ? amount.error : undefined}
      />
      {#if amount.value}
        {@const interestNano = interestNanoUp(amount.value, offer.rateBps, offer.termDays)}
        <Facts>
          <Fact label="Interest for {plural(offer.termDays, 'day')}">
            <Amount nano={interestNano} />
          </Fact>
          <Fact total label="You would repay"><Amount nano={amount.value + interestNano} /></Fact>
        </Facts>
        {#if amount.value > offer.balanceNano}
          <Notice tone="warn">
            The offer holds only <Amount nano={offer.balanceNano} />. The lender would have to add
            to it, or offer you less.
          </Notice>
        {/if}
      {/if}
      <Button
        type="submit"
        variant="primary"
        disabled={!isPossible}
        busy={statement && isBusy(offer, statement.subject.publicKey)}
      >
        Review request
      </Button>
      <p class="muted small">
        {#if !statement}
          Connect your bank first.
        {:else if !qualifies}
          Your statement does not meet this lender’s requirements. Nobody has been told.
        {:else}
          Asking does not commit you: you accept or decline once the lender has decided.
        {/if}
      </p>
    </form>
  {/if}
</Card>
{#if request}<RequestDialog {...request} onclose={() => (request = undefined)} />{/if}
