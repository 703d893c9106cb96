<!-- @component What its lender should know about an offer, if anything. -->
<script lang="ts">
  import AssetNotice from '$lib/borrowing/AssetNotice.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import type { ListedOffer } from '../../chain/client-types.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { session } from '$lib/session/session.svelte.ts';

  let { offer, promisedNano }: { offer: ListedOffer; promisedNano: bigint } = $props();
</script>

<AssetNotice asset={assetOf(offer)} />
{#if offer.market && offer.market !== session.network.market?.address}
  <Notice tone="warn" title="Another Market made this offer">
    Borrowers here do not find it in their list, and other lenders see its loans as in doubt.
  </Notice>
{:else if !offer.isVouched && !offer.market}
  <Notice tone="warn" title="Did you publish this?">
    It was not published from this browser, and anyone can deploy an offer in your name. If you did
    not, leave it alone.
  </Notice>
{:else if !offer.isRegistered && !offer.market}
  <p class="muted small">Until you list it, other lenders see its loans as in doubt.</p>
{/if}
{#if promisedNano > offer.balanceNano}
  <Notice tone="warn">You have offered more than it holds, so not everyone can accept.</Notice>
{:else if offer.instant && offer.status === 'open' && offer.balanceNano < offer.minLoanNano}
  <Notice tone="warn">It holds less than its smallest loan, so nobody can borrow.</Notice>
{/if}
{#if offer.isOutOfStep}
  <Notice tone="warn">Its calendar differs from the chain’s, so it takes no new borrowers.</Notice>
{/if}
