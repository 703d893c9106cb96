<script lang="ts">
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { getGuide } from './guide/guide.svelte.ts';
  import GuideSteps from './guide/GuideSteps.svelte';
  import { STEPS } from './guide/steps.ts';
  import WhoSeesWhat from './WhoSeesWhat.svelte';

  const guide = getGuide();
  const at = $derived(guide.step ?? 0);
  const invitation = $derived.by(() => {
    if (!session.network.isSandbox) return 'Try it in the sandbox';
    if (at === STEPS.length) return 'See the repaid loan';
    return at === 0 ? 'Try a first loan' : 'Continue your first loan';
  });
</script>

<svelte:head><title>OCTA · Private credit on Mina</title></svelte:head>

<div class="stack loose">
  <div class="hero">
    <div class="stack loose">
      <h1>Borrow on your bank history. <span>Without showing it.</span></h1>
      <p class="lead muted">
        Your bank signs your statement. Your browser proves that it meets a lender’s requirements,
        and reveals none of your figures. A contract on Mina checks the proof, and pays out once you
        both agree.
      </p>
      <div class="row">
        <Button variant="primary" onclick={() => guide.proceed()}>{invitation}</Button>
        <a class="button" href={resolve('/borrow')}>See the offers</a>
        <a class="button quiet" href={resolve('/lend')}>I want to lend</a>
      </div>
    </div>
    <Card
      title="Your first loan, in the sandbox"
      lead="You play both sides. No wallet, no sign-up."
    >
      <GuideSteps {at} />
    </Card>
  </div>
  <WhoSeesWhat />
</div>

<style>
  .hero {
    display: grid;
    align-items: center;
    gap: var(--space-5) 4rem;
  }
  h1 {
    font-size: clamp(2rem, 5vw, 3.125rem);
    line-height: 1.08;
    letter-spacing: -0.035em;
  }
  h1 span {
    display: block;
    color: var(--accent);
  }
  .lead {
    max-width: 36rem;
    font-size: 1.125rem;
  }
  @media (width >= 60rem) {
    .hero {
      grid-template-columns: minmax(0, 1fr) 26rem;
    }
  }
</style>
