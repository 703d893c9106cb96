<script lang="ts">
  import { getOverview } from '$lib/session/overview.svelte.ts';
  import { isUnderWay } from '../../chain/operations/stored.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import Button from '$lib/ui/Button.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { Guide } from './guide.svelte.ts';
  import { accountFor, startTour } from './start.ts';
  import { TOURS } from './tours.ts';

  const ENDINGS = {
    borrow: 'You have borrowed and paid, and no lender saw a transaction. Now see the other side.',
    lend: 'Your money is lent. As Lender, the Lend page shows what is due when.',
  };
  const NO_OFFER = 'No offer here would pay this account at once. Be another borrower, or lend.';

  const guide = new Guide(getOverview());
  const { tour, place, step, hasArrived } = $derived(guide);
  const { name, steps } = $derived(TOURS[tour]);
  const isWorking = $derived(session.operations.some(isUnderWay));
  const isStuck = $derived(tour === 'borrow' && place?.step === 1 && !place.offer);
  const task = new Task();

  const next = $derived.by((): [label: string, run: () => Promise<void>] | undefined => {
    if (!place || isWorking) return undefined;
    if (tour === 'borrow' && (!step || isStuck)) return ['Try lending', () => startTour('lend')];
    if (!step) return undefined;
    if (!hasArrived)
      return [`Continue as ${accountFor(step.account).label}`, () => guide.proceed()];
    if (tour === 'lend' || place.step > 1) return undefined;
    const { offer } = place;
    return offer
      ? ['Try an instant offer', () => guide.tryOffer(offer)]
      : ['Connect the demo bank', () => guide.connectBank()];
  });
</script>

<section aria-label={name}>
  <div class="wrap row small">
    <p role="status">
      {#if !place}
        <strong>{name}.</strong> Reading the chain…
      {:else if !step}
        <strong>That was {name.toLowerCase()}.</strong> {ENDINGS[tour]}
      {:else}
        <strong>Step {place.step + 1} of {steps.length}: {step.title}.</strong>
        {#if isWorking}
          Your browser is making the proof. You can look around meanwhile.
        {:else}
          {isStuck ? NO_OFFER : hasArrived ? step.task : step.summary}
        {/if}
      {/if}
    </p>
    {#if next}
      <Button small variant="primary" busy={task.busy} onclick={() => task.run(next[1])}>
        {next[0]}
      </Button>
    {/if}
    <Button small variant="quiet" onclick={() => session.prefer({ isGuided: false })}>
      {place && !step ? 'Finish' : 'Leave the guide'}
    </Button>
    <Problem message={task.problem} />
  </div>
</section>

<style>
  section {
    z-index: 1;
    top: 0;
    padding-block: var(--space-2);
    border-bottom: 1px solid var(--line);
    background: var(--accent-soft);
  }
  p {
    flex: 1 1 20rem;
  }
  @media (width >= 52rem) {
    section {
      position: sticky;
    }
  }
</style>
