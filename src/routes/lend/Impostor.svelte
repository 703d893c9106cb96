<!-- @component An offer that a stranger deployed in the user's name. It can only be emptied. -->
<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { isBusy } from '$lib/session/overview.svelte.ts';
  import type { Offer } from '../../domain/offer.ts';
  import OfferDialog from './OfferDialog.svelte';

  let { offer }: { offer: Offer } = $props();
  let isOpen = $state(false);
</script>

<Notice tone="warn" title="Someone else deployed an offer in your name">
  <div class="row spread">
    <p>
      <Address address={offer.address} /> holds records that no request made, so its deployer could take
      what you put in. It is left out of your offers.
    </p>
    {#if offer.balanceNano > 0n}
      <Button small disabled={isBusy(offer)} onclick={() => (isOpen = true)}>Withdraw</Button>
    {/if}
  </div>
</Notice>
{#if isOpen}
  <OfferDialog kind="withdraw" {offer} promisedNano={0n} onclose={() => (isOpen = false)} />
{/if}
