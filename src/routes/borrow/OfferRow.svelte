<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Assessment } from '$lib/policy/assessment.ts';
  import Qualifies from '$lib/borrowing/Qualifies.svelte';
  import Verdicts from '$lib/borrowing/Verdicts.svelte';
  import Badge from '$lib/ui/Badge.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import { formatPercent, plural } from '$lib/ui/format.ts';
  import { lenderName } from '$lib/session/names.ts';
  import type { ListedOffer } from '../../chain/client-types.ts';
  import { windowWords } from '$lib/policy/policy-words.ts';
  import { shortAddress } from '../../domain/keys.ts';

  let { offer, assessment }: { offer: ListedOffer; assessment: Assessment | undefined } = $props();
  const id = $props.id();
</script>

<li>
  <div class="stack tight">
    <h3 {id}>
      <span class="rate">{formatPercent(offer.rateBps)}</span>
      a year, for {plural(offer.termDays, 'day')}
    </h3>
    <p><Amount nano={offer.minLoanNano} /> to <Amount nano={offer.maxLoanNano} /></p>
    <p class="muted small">
      <Amount nano={offer.balanceNano} /> still available from
      {lenderName(offer.lender) ?? shortAddress(offer.lender)}
    </p>
    {#if !offer.isRegistered}<Badge>By link only</Badge>{/if}
  </div>
  <div class="stack tight">
    <p class="muted small">Over {windowWords(offer.policy)}</p>
    <Verdicts brief policy={offer.policy} {assessment} />
  </div>
  <div class="go">
    <Qualifies {assessment} />
    <a
      class={['button', { primary: assessment?.qualifies }]}
      href={resolve(`/offer?address=${offer.address}`)}
      aria-describedby={id}
    >
      View offer<Icon name="arrow" />
    </a>
  </div>
</li>

<style>
  li {
    display: grid;
    gap: var(--space-4) var(--space-5);
    padding: clamp(1rem, 3vw, 1.5rem);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  h3 {
    font-weight: 500;
  }
  .rate {
    font-size: 1.75rem;
    font-weight: 700;
    letter-spacing: -0.03em;
  }
  .go {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-3);
  }
  a {
    margin-inline-start: auto;
  }
  @media (width >= 52rem) {
    li {
      grid-template-columns: minmax(0, 4fr) minmax(0, 6fr) 12rem;
    }
    .go {
      flex-flow: column nowrap;
      align-items: end;
    }
    a {
      margin-top: auto;
    }
  }
</style>
