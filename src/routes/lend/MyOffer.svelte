<script lang="ts">
  import { resolve } from '$app/paths';
  import { repaymentWords } from '$lib/borrowing/terms-words.ts';
  import Address from '$lib/ui/Address.svelte';
  import Badge from '$lib/ui/Badge.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import PolicySentence from '$lib/policy/PolicySentence.svelte';
  import { recoveryFileOf } from '$lib/operations/deploy-keys.ts';
  import { downloadFile } from '$lib/ui/download.ts';
  import { capitalise, formatPercent, plural } from '$lib/ui/format.ts';
  import { offerLink } from '$lib/session/links.ts';
  import { isBusy } from '$lib/session/overview.svelte.ts';
  import { Resource } from '$lib/ui/resource.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import type { ListedOffer } from '../../chain/client-types.ts';
  import { assetOf } from '../../domain/asset.ts';
  import { CHANGES, changesOf, isHalted, type Change } from './offer-changes.ts';
  import OfferDialog from './OfferDialog.svelte';
  import OfferNotices from './OfferNotices.svelte';

  const TONES = { open: 'good', paused: 'warn', closed: 'neutral' } as const;
  let { offer, promisedNano }: { offer: ListedOffer; promisedNano: bigint } = $props();
  const asset = $derived(assetOf(offer));
  let open = $state.raw<{ kind: Change; offer: ListedOffer }>();
  const recovery = new Resource(() =>
    session.network.isSandbox ? undefined : recoveryFileOf(offer.address),
  );
</script>

<Card
  level={3}
  title="{formatPercent(offer.rateBps)} a year, for {plural(offer.termDays, 'day')}"
  lead="{offer.instant ? 'Instant' : 'By hand'} · {repaymentWords(offer)}"
>
  {#snippet actions()}<Badge tone={TONES[offer.status]}>{capitalise(offer.status)}</Badge>{/snippet}
  <Facts>
    <Fact label="Holds"><Amount nano={offer.balanceNano} {asset} /></Fact>
    {#if promisedNano > 0n}<Fact label="Offered, not yet accepted">
        <Amount nano={promisedNano} {asset} />
      </Fact>{/if}
    <Fact label="Loans">
      <Amount nano={offer.minLoanNano} {asset} /> to <Amount nano={offer.maxLoanNano} {asset} />
    </Fact>
    {#if offer.instant}
      <Fact label="First-loan limit"><Amount nano={offer.instant.firstLoanNano} {asset} /></Fact>
      <Fact label="Cap on open loans">{offer.instant.maxOpenLoans}</Fact>
    {/if}
    <Fact label="Listed">
      {offer.isRegistered ? `On the ${offer.market ? 'Market' : 'index'}` : 'By link only'}
    </Fact>
    <Fact label="Contract"><Address address={offer.address} /></Fact>
  </Facts>
  <OfferNotices {offer} {promisedNano} />
  <details class="small">
    <summary>Policy</summary>
    <PolicySentence policy={offer.policy} />
  </details>
  <div class="row">
    <CopyButton text={offerLink(offer.address)} label="Copy link" />
    <a class="small" href={resolve(`/offer?address=${offer.address}`)}>See it as a borrower</a>
  </div>
  <hr />
  <div class="row changes">
    {#each changesOf(offer, session.network.index !== undefined) as kind (kind)}
      <Button
        small
        disabled={isBusy(offer) || isHalted(kind, offer)}
        onclick={() => (open = { kind, offer })}
      >
        {CHANGES[kind].label}
      </Button>
    {:else}
      <p class="muted small">Repayments still arrive here, for you to withdraw.</p>
    {/each}
    {#if recovery.value}
      {@const { fileName, text } = recovery.value}
      <Button
        small
        icon="download"
        onclick={() => downloadFile(fileName, text, 'application/json')}
      >
        Recovery file
      </Button>
    {/if}
  </div>
</Card>
{#if open}<OfferDialog {...open} {promisedNano} onclose={() => (open = undefined)} />{/if}

<style>
  .changes {
    gap: var(--space-2);
  }
  .changes :global(.button.small) {
    padding-inline: var(--space-2);
  }
</style>
