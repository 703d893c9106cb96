<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import { isUnderWay } from '$lib/session/overview.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { getGuide, sandboxAccount } from './guide.svelte.ts';
  import { STEPS } from './steps.ts';

  let { at }: { at: number } = $props();
  const guide = getGuide();
  const step = $derived(STEPS[at]);
  const isWorking = $derived(session.operations.some(isUnderWay));
</script>

<section aria-label="Your first loan">
  <div class="wrap row small">
    <p role="status">
      {#if step}
        <strong>Step {at + 1} of {STEPS.length}: {step.title}.</strong>
        {#if isWorking}
          Your browser is working on it. You can look around meanwhile.
        {:else}
          {guide.hasArrived ? step.task : step.summary}
        {/if}
      {:else}
        <strong>Your first loan is repaid.</strong>
        The lender never saw a transaction. Try another borrower, or a stricter policy.
      {/if}
    </p>
    {#if step && !guide.hasArrived && !isWorking}
      <Button small variant="primary" onclick={() => guide.proceed()}>
        Continue as {sandboxAccount(step.account).label}
      </Button>
    {/if}
    <Button small variant="quiet" onclick={() => guide.stop()}>
      {step ? 'Leave the guide' : 'Finish'}
    </Button>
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
