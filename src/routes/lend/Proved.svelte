<!-- @component What a request has proved, on whose signature, and how recently. -->
<script lang="ts">
  import Points from '$lib/components/Points.svelte';
  import { formatDay, plural } from '$lib/format.ts';
  import { bankName } from '$lib/names.ts';
  import { allRequirementWords, capitalise } from '$lib/policy-words.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import { dayAt } from '../../domain/calendar.ts';
  import type { Policy } from '../../domain/policy.ts';
  import type { ChainClock } from '../../domain/slots.ts';

  let { dealing, clock }: { dealing: Dealing; clock: ChainClock } = $props();
  const { offer, record } = $derived(dealing);
  const isOpen = $derived(record.stage === 'more-asked');
  const ageDays = $derived(dayAt(clock.timeMs) - record.provedThroughDay);
</script>

{#snippet requirements(heading: string, policy: Policy, isProved: boolean)}
  {@const lines = allRequirementWords(policy).map(capitalise)}
  <h4>{heading}, over {plural(policy.months, 'month')}</h4>
  <Points
    icon={isProved ? 'check' : 'clock'}
    lines={lines.length > 0 ? lines : [`An account in ${policy.currency}`]}
  />
{/snippet}

<div class="stack tight">
  {@render requirements('Proved', offer.policy, true)}
  {#if record.extraPolicy}
    {@render requirements(isOpen ? 'Not answered yet' : 'Also proved', record.extraPolicy, !isOpen)}
  {/if}
  <p class="muted small">
    Signed by {bankName(record.bank)}. The months ended on {formatDay(record.provedThroughDay)},
    {plural(ageDays, 'day')} ago.
    {#if ageDays > offer.policy.maxAgeDays}
      <strong>That is now older than your policy allows: consider asking for more.</strong>
    {/if}
  </p>
</div>

<style>
  h4:not(:first-child) {
    margin-top: var(--space-2);
  }
</style>
