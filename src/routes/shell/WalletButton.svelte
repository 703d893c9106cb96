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
  import { formatMina } from '../../domain/asset.ts';

  const { account, balanceNano, network } = $derived(session);
  let isOpen = $state(false);
</script>

<div class="row wallet small">
  {#if !network.isSandbox}<Badge>{network.label}</Badge>{/if}
  {#if account}
    <Button small icon="wallet" onclick={() => (isOpen = true)}>
      <span class="visually-hidden">Wallet:</span>
      {#if balanceNano === undefined}{shortAddress(account)}{:else}<Amount
          nano={balanceNano}
        />{/if}
    </Button>
  {:else}
    <ConnectWallet small />
  {/if}
</div>
{#if isOpen && account}
  <Dialog title="Your wallet" onclose={() => (isOpen = false)}>
    <Facts>
      <Fact label="Address"><Address address={account} /></Fact>
      <Fact label="Balance">{balanceNano === undefined ? '–' : formatMina(balanceNano)}</Fact>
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
    margin-inline-start: auto;
  }
</style>
