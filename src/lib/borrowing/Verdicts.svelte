<!-- @component Each requirement of a policy, against the user's own figure if there is one. -->
<script lang="ts">
  import { REQUIREMENTS, type Policy } from '../../domain/policy.ts';
  import { verdictWords, type Assessment } from '../policy/assessment.ts';
  import Icon from '../ui/Icon.svelte';
  import { requirementWords } from '../policy/policy-words.ts';
  import { capitalise } from '../ui/format.ts';

  interface Props {
    policy: Policy;
    assessment: Assessment | undefined;
    /** Leaves out the figures that pass. */
    brief?: boolean;
  }

  let { policy, assessment, brief }: Props = $props();
  const present = $derived(REQUIREMENTS.filter((name) => policy[name]));
</script>

<ul class={['plain', { brief, small: brief }]}>
  {#each present as requirement (requirement)}
    {@const verdict = assessment?.verdicts.find((one) => one.requirement === requirement)}
    <li class={verdict ? (verdict.holds ? 'tone-good' : 'tone-bad') : 'tone-neutral'}>
      <span class="mark">
        <Icon name={verdict ? (verdict.holds ? 'check' : 'close') : 'dot'} size={14} />
      </span>
      <div>
        {#if verdict}<span class="visually-hidden">{verdict.holds ? 'Met:' : 'Missed:'}</span>{/if}
        {capitalise(requirementWords(policy, requirement)!)}
        {#if verdict && !(brief && verdict.holds)}
          <p class={['small', verdict.holds ? 'muted' : 'miss']}>
            {verdictWords(verdict, policy, assessment!.measures!)}
          </p>
        {/if}
      </div>
    </li>
  {:else}
    <li class="muted">No requirement beyond having the account.</li>
  {/each}
</ul>
{#if assessment?.obstacle}<p class="small miss tone-bad">{assessment.obstacle}</p>{/if}

<style>
  ul {
    display: grid;
    gap: var(--space-3);
  }
  .brief {
    gap: 0.375rem;
  }
  li {
    position: relative;
    display: flex;
    align-items: start;
    gap: var(--space-2);
  }
  .mark {
    display: grid;
    padding: 0.1875rem;
    border-radius: 50%;
    background: var(--tone-soft);
    color: var(--tone);
  }
  ul:not(.brief) .mark {
    margin-top: 0.125rem;
  }
  .miss {
    color: var(--tone);
  }
</style>
