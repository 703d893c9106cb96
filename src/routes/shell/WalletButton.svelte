<script lang="ts">
  import { resolve } from '$app/paths';
  import Address from '$lib/components/Address.svelte';
  import Badge from '$lib/components/Badge.svelte';
  import Button from '$lib/components/Button.svelte';
  import ConnectWallet from '$lib/components/ConnectWallet.svelte';
  import Dialog from '$lib/components/Dialog.svelte';
  import Fact from '$lib/components/Fact.svelte';
  import Facts from '$lib/components/Facts.svelte';
  import Mina from '$lib/components/Mina.svelte';
  import { session } from '$lib/session.svelte.ts';
  import { shortAddress } from '../../domain/keys.ts';
  import { formatMina } from '../../domain/money.ts';

  const { account, balanceNano, network } = $derived(session);
  let isOpen = $state(false);
</script>

<div class="row wallet small">
  {#if !network.isSandbox}<Badge>{network.label}</Badge>{/if}
  {#if account}
    <Button small icon="wallet" onclick={() => (isOpen = true)}>
      <span class="visually-hidden">Wallet:</span>
      {#if balanceNano === undefined}{shortAddress(account)}{:else}<Mina nano={balanceNano} />{/if}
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
