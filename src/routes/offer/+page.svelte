<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import Empty from '$lib/ui/Empty.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Page from '$lib/ui/Page.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Resource } from '$lib/ui/resource.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { isAddress } from '../../domain/keys.ts';
  import OfferDetails from './OfferDetails.svelte';

  const address = $derived(page.url.searchParams.get('address')?.trim() ?? '');
  const offer = new Resource(
    () => (
      void session.revision,
      isAddress(address) ? session.client?.getOffer(address) : undefined
    ),
    () => `${session.network.id} ${address}`,
  );
</script>

{#if offer.value && session.clock}
  <OfferDetails offer={offer.value} clock={session.clock} problem={offer.problem} />
{:else}
  <Page title="Offer">
    {#if isAddress(address)}
      {#if offer.problem}
        <Problem message={offer.problem} onretry={offer.reload} />
        <p class="muted">
          You are on {session.network.label}. If the link is for another network, change it in
          <a href={resolve('/settings')}>Settings</a>.
        </p>
      {:else}
        <Loading label="Checking the offer on the chain…" />
      {/if}
    {:else}
      <Empty icon="alert" title="This link names no offer" text="Check that it was copied whole.">
        <a class="button" href={resolve('/borrow')}>See the available loans</a>
      </Empty>
    {/if}
  </Page>
{/if}
