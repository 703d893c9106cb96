<script lang="ts">
  import { resolve } from '$app/paths';
  import Address from '$lib/ui/Address.svelte';
  import Badge from '$lib/ui/Badge.svelte';
  import Button from '$lib/ui/Button.svelte';
  import ConnectWallet from '$lib/session/ConnectWallet.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Amount from '$lib/ui/Amount.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { shortAddress } from '../../domain/keys.ts';
  import { formatAmount } from '../../domain/asset.ts';

  const { account, holdings, network } = $derived(session);
  const token = $derived(holdings?.find(({ asset, nano }) => asset.token && nano > 0n));
  let isOpen = $state(false);
</script>

<div class="row wallet small">
  {#if !network.isSandbox}<Badge>{network.label}</Badge>{/if}
  {#if account}
    {#if token}
      <strong data-token>
        <span class="visually-hidden">In your wallet:</span>
        <Amount {...token} />
      </strong>
    {/if}
    <Button small icon="wallet" onclick={() => (isOpen = true)}>
      <span class="visually-hidden">Wallet:</span>
      {#if holdings}<Amount {...holdings[0]!} />{:else}{shortAddress(account)}{/if}
    </Button>
  {:else}
    <ConnectWallet small />
  {/if}
</div>
{#if isOpen && account}
  <Dialog title="Your wallet" onclose={() => (isOpen = false)}>
    <Facts>
      <Fact label="Address"><Address address={account} /></Fact>
      {#each holdings ?? [] as { asset, nano } (asset.symbol)}
        <Fact label="Balance in {asset.symbol}">{formatAmount(nano, asset)}</Fact>
      {/each}
      <Fact label="Signs with">
        {session.sandboxAccount ? 'A public sandbox key' : 'Auro Wallet'}
      </Fact>
      <Fact label="Network">
        {network.label} · <a href={resolve('/settings')} onclick={() => (isOpen = false)}>Change</a>
      </Fact>
    </Facts>
  </Dialog>
{/if}

<style>
  .wallet {
    flex: 1 1 0;
    flex-wrap: nowrap;
    justify-content: end;
  }
  .wallet > :global(button) {
    white-space: nowrap;
  }
  /* On a phone its symbol may go below the amount, so that the header gains no row. */
  strong {
    line-height: 1.15;
    text-align: end;
  }
</style>
