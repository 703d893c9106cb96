<script lang="ts">
  import { AURO_URL } from '../../wallet/auro-errors.ts';
  import { session } from './session.svelte.ts';
  import { Task } from '../ui/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  let { small }: { small?: boolean } = $props();
  const connecting = new Task();
</script>

<Button
  variant="primary"
  icon="wallet"
  {small}
  busy={connecting.busy}
  onclick={() => connecting.run(() => session.connectWallet())}
>
  Connect wallet
</Button>
{#if connecting.problem}
  <Dialog title="No wallet is connected" onclose={() => (connecting.problem = undefined)}>
    <p>{connecting.problem}</p>
    {#if !session.wallet.auro}<a href={AURO_URL} rel="external noreferrer">Get Auro Wallet</a>{/if}
  </Dialog>
{/if}
