<script lang="ts">
  import { resolve } from '$app/paths';
  import type { Assessment } from '$lib/policy/assessment.ts';
  import Qualifies from '$lib/borrowing/Qualifies.svelte';
  import Verdicts from '$lib/borrowing/Verdicts.svelte';
  import Badge from '$lib/ui/Badge.svelte';
  import Icon from '$lib/ui/Icon.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import { formatPercent } from '$lib/ui/format.ts';
  import { lenderName } from '$lib/session/names.ts';
  import type { ListedOffer } from '../../chain/client-types.ts';
  import { windowWords } from '$lib/policy/policy-words.ts';
  import { reachOf, type Customer } from '$lib/borrowing/reach.ts';
  import { repaymentWords } from '$lib/borrowing/terms-words.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { shortAddress } from '../../domain/keys.ts';
  import type { Price } from './offer-order.ts';
  import OfferPrice from './OfferPrice.svelte';

  interface Props {
    offer: ListedOffer;
    price: Price | undefined;
    customer: Customer;
    assessment: Assessment | undefined;
  }

  let { offer, price, customer, assessment }: Props = $props();
  const id = $props.id();
  const asset = $derived(assetOf(offer));
  const { limitNano, obstacle } = $derived(reachOf(offer, customer));
</script>

<li>
  <div class="stack tight">
    <h3 {id}>
      <span class="rate">{formatPercent(offer.rateBps)}</span> a year, from
      {lenderName(offer.lender) ?? shortAddress(offer.lender)}
    </h3>
    <p><Amount nano={offer.minLoanNano} {asset} /> to <Amount nano={limitNano} {asset} /></p>
    <p class="muted small">
      In {repaymentWords(offer)}. <Amount nano={offer.balanceNano} {asset} /> still available.
    </p>
    <div class="row">
      {#if offer.instant}<Badge tone="info">Pays at once</Badge>{:else}<Badge>
          Lender approves
        </Badge>{/if}
      {#if !asset.isKnown}<Badge tone="warn" icon="alert">Unknown token</Badge>{/if}
      {#if asset.halt}<Badge tone="warn">Token {asset.halt}</Badge>{/if}
      {#if !offer.isRegistered}<Badge>By link only</Badge>{/if}
    </div>
  </div>
  <div class="stack tight">
    <p class="muted small">Over {windowWords(offer.policy)}</p>
    <Verdicts brief policy={offer.policy} {assessment} />
    {#if obstacle}<p class="small"><strong>{obstacle}</strong></p>{/if}
  </div>
  <div class="go">
    {#if obstacle && assessment?.qualifies}<Badge tone="warn">Not now</Badge>{:else}<Qualifies
        {assessment}
      />{/if}
    <a
      class={['button', { primary: assessment?.qualifies && !obstacle }]}
      href={resolve(`/offer?address=${offer.address}`)}
      aria-describedby={id}
    >
      View offer<Icon name="arrow" />
    </a>
  </div>
  {#if price}<OfferPrice {price} {asset} statement={customer.statement} />{/if}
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
      grid-template-columns: minmax(0, 5fr) minmax(0, 6fr) 12rem;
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
