<script lang="ts">
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import GuideSteps from './guide/GuideSteps.svelte';
  import { startTour } from './guide/start.ts';
  import { TOURS } from './guide/tours.ts';
  import WhoSeesWhat from './WhoSeesWhat.svelte';
</script>

<svelte:head><title>OCTA · Private credit on Mina</title></svelte:head>

<div class="stack loose">
  <div class="hero">
    <div class="stack loose">
      <h1>Borrow on your bank history. <span>Without showing it.</span></h1>
      <p class="lead muted">
        Your bank signs your statement. Your browser proves that it meets a lender’s requirements,
        and reveals none of your figures. A contract on Mina checks the proof, and pays you at once,
        in MINA or in a stable token.
      </p>
      <div class="row">
        <Button variant="primary" onclick={() => startTour('borrow')}>
          {session.network.isSandbox ? 'Try a first loan' : 'Try it in the sandbox'}
        </Button>
        <a class="button" href={resolve('/borrow')}>See the offers</a>
        <a class="button quiet" href={resolve('/lend')}>I want to lend</a>
      </div>
    </div>
    <Card
      title="Your first loan, in the sandbox"
      lead="Play money and real proofs. No wallet, no sign-up."
    >
      <GuideSteps steps={TOURS.borrow.steps} />
      <div><Button small onclick={() => startTour('lend')}>Take the lender’s tour</Button></div>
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
