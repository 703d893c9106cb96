<!-- @component What a request has proved, on whose signature, and how recently. -->
<script lang="ts">
  import Points from '$lib/ui/Points.svelte';
  import { capitalise, formatDay, plural } from '$lib/ui/format.ts';
  import { bankName } from '$lib/session/names.ts';
  import { allRequirementWords } from '$lib/policy/policy-words.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import { dayAt } from '../../domain/calendar.ts';
  import type { Policy } from '../../domain/policy.ts';
  import { carriesRequirements } from '../../domain/question.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import { policyProofOf, type Proof } from './proofs.ts';

  let { dealing, clock }: { dealing: Dealing; clock: ChainClock } = $props();
  const { offer, record } = $derived(dealing);
  const isOpen = $derived(record.stage === 'more-asked');
  /** The contract itself held the answer to the offer's policy. */
  const isOneProof = $derived(!isOpen && record.extraPolicy && offer.market);
  const isReproved = $derived(
    !isOpen && record.extraPolicy && carriesRequirements(offer.policy, record.extraPolicy),
  );
  const first = $derived(policyProofOf(dealing, session.operations));
</script>

{#snippet requirements(heading: string, policy: Policy, isProved: boolean)}
  {@const lines = allRequirementWords(policy).map(capitalise)}
  <h4>{heading}, over {plural(policy.months, 'month')}</h4>
  <Points
    icon={isProved ? 'check' : 'clock'}
    lines={lines.length > 0 ? lines : [`An account in ${policy.currency}`]}
  />
{/snippet}

{#snippet dated({ bank, provedThroughDay }: Proof, maxAgeDays: number)}
  {@const ageDays = dayAt(clock.timeMs) - provedThroughDay}
  <p class="muted small">
    Signed by {bankName(bank)}. The months ended on {formatDay(provedThroughDay)},
    {plural(ageDays, 'day')} ago.
    {#if ageDays > maxAgeDays}
      <strong>That is now older than your policy allows: consider asking for more.</strong>
    {/if}
  </p>
{/snippet}

<div class="stack tight">
  {@render requirements('Proved', offer.policy, true)}
  {#if first && !isOneProof}
    {@render dated(first, isReproved ? Infinity : offer.policy.maxAgeDays)}
  {:else if !first}
    <p class="muted small">
      This proof’s date and bank are not known here, and it may be old: the chain keeps only the
      latest answer’s.
    </p>
  {/if}
  {#if record.extraPolicy}
    {@render requirements(isOpen ? 'Not answered yet' : 'Also proved', record.extraPolicy, !isOpen)}
    {#if !isOpen}
      {@render dated(
        record,
        Math.min(record.extraPolicy.maxAgeDays, isOneProof ? offer.policy.maxAgeDays : Infinity),
      )}
      <p class="muted small">
        {#if isOneProof}
          One statement met both your policy and the question.
          {#if record.answers > 1}Earlier questions may have been answered from another account.{/if}
        {:else if isReproved}
          One account met all of this, though it need not be the account of the first proof.
        {:else}
          <strong>
            The question did not repeat your requirements, so another account, even an empty one,
            may have answered it.
          </strong>
        {/if}
      </p>
    {/if}
  {/if}
</div>

<style>
  h4:not(:first-child) {
    margin-top: var(--space-2);
  }
</style>
