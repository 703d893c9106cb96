<script lang="ts">
  import BankConnection from '$lib/borrowing/BankConnection.svelte';
  import LoanCard from '$lib/borrowing/LoanCard.svelte';
  import Qualifies from '$lib/borrowing/Qualifies.svelte';
  import Verdicts from '$lib/borrowing/Verdicts.svelte';
  import CannotProve from '$lib/operations/CannotProve.svelte';
  import Card from '$lib/ui/Card.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Page from '$lib/ui/Page.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { formatPercent } from '$lib/ui/format.ts';
  import { offerLink } from '$lib/session/links.ts';
  import { getOverview } from '$lib/session/overview.svelte.ts';
  import { windowWords } from '$lib/policy/policy-words.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { isLive, keyOf } from '$lib/history/standings.ts';
  import { reachOf } from '$lib/borrowing/reach.ts';
  import AssetNotice from '$lib/borrowing/AssetNotice.svelte';
  import { ownAssessment } from '$lib/borrowing/own-assessment.ts';
  import { isOutOfStep } from '../../chain/read/genuine.ts';
  import { assetOf, nameOfAsset } from '../../domain/asset.ts';
  import type { Offer } from '../../domain/offer.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import Apply from './Apply.svelte';
  import Limit from './Limit.svelte';
  import StatementCharts from './StatementCharts.svelte';
  import Terms from './Terms.svelte';

  let { offer, clock, problem }: { offer: Offer; clock: ChainClock; problem?: string } = $props();
  const overview = getOverview();
  const { borrowing, offers } = overview;
  const asset = $derived(assetOf(offer));
  const reach = $derived(reachOf(offer, overview.customer));
  const { policy } = $derived(offer);
  const statement = $derived(overview.customer.statement);
  const assessment = $derived(ownAssessment(offer));
  const mine = $derived(
    borrowing.value?.filter((one) => one.offer.address === offer.address && !one.isUnreadable) ??
      [],
  );
  const isUnvouched = $derived(
    !isOutOfStep(offer, clock) &&
      offers.value?.items.every((one) => one.address !== offer.address || !one.isVouched),
  );
  const canApply = $derived(
    !mine.some((one) => one.subject === statement?.subject.publicKey && isLive(one, clock.slot)),
  );
</script>

<Page title="Borrow {nameOfAsset(asset)} at {formatPercent(offer.rateBps)} a year">
  {#snippet actions()}<CopyButton text={offerLink(offer.address)} label="Copy link" />{/snippet}
  <Problem message={problem} />
  {#if isUnvouched}
    <Notice tone="neutral" title="Nothing here shows that the lender stands behind this offer">
      Neither this network’s Market nor its index has it, and anyone can deploy an offer in
      another’s name. Trust it as far as you trust whoever sent the link.
    </Notice>
  {/if}
  <AssetNotice {asset} />
  <CannotProve />
  <BankConnection trusted={offer.policy.banks} />
  {#if mine.length > 0}
    <section class="stack" aria-labelledby="my-loan">
      <h2 id="my-loan">My loan</h2>
      {#each mine as dealing (keyOf(dealing))}<LoanCard {dealing} {clock} />{/each}
    </section>
  {/if}
  <div class="split offer">
    <div>
      <Card
        title="What the lender requires"
        lead="Over {windowWords(policy)}.{statement
          ? ' Your figures are worked out on this device.'
          : ''}"
      >
        {#snippet actions()}<Qualifies {assessment} />{/snippet}
        <Verdicts {policy} {assessment} />
      </Card>
    </div>
    <div class="side stack loose">
      {#if canApply}
        <Card title={offer.instant ? 'Borrow at once' : 'Ask for a loan'}>
          {#if offer.status !== 'open'}
            <Notice tone="warn">
              The lender has {offer.status} this offer, so it makes no new loans.
            </Notice>
          {:else if isOutOfStep(offer, clock)}
            <Notice tone="warn">
              This offer’s calendar differs from the chain’s, so it makes no new loans.
            </Notice>
          {:else}
            {#key `${offer.address} ${session.account}`}
              <Apply {offer} {reach} {statement} qualifies={assessment?.qualifies ?? false} />
            {/key}
          {/if}
        </Card>
      {/if}
      {#if offer.instant}<Limit {offer} instant={offer.instant} limitNano={reach.limitNano} />{/if}
      <Terms {offer} />
    </div>
    {#if statement && assessment?.measures}
      <StatementCharts {statement} {policy} measures={assessment.measures} />
    {/if}
  </div>
</Page>

<style>
  @media (width >= 60rem) {
    .offer {
      grid-template-rows: auto 1fr;
    }
    .side {
      grid-area: 1 / 2 / span 2;
    }
  }
</style>
