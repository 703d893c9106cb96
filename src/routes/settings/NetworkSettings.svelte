<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import type { NetworkChoice } from '../../chain/config.ts';
  import CustomEndpoint from './CustomEndpoint.svelte';

  const CHOICES: Record<NetworkChoice, { label: string; hint: string }> = {
    sandbox: { label: 'Sandbox', hint: 'A chain inside this browser. Play money, no wallet.' },
    devnet: { label: 'Devnet', hint: "Mina's public test network. Test MINA, with Auro Wallet." },
    mainnet: { label: 'Mainnet', hint: 'Real MINA, with Auro Wallet.' },
    custom: { label: 'Custom', hint: 'A node of your choice, such as octa node.' },
  };

  /** A choice that needs a further step before it takes effect. */
  let pending = $state<NetworkChoice>();
  let understands = $state(false);
  const shown = $derived(pending ?? session.network.id);
  const isKnown = (id: NetworkChoice): boolean => session.networks.some((each) => each.id === id);
  const choices = $derived(
    (Object.keys(CHOICES) as NetworkChoice[]).filter((id) => id === 'custom' || isKnown(id)),
  );

  function choose(id: NetworkChoice): void {
    const isReady = isKnown(id) && (id !== 'mainnet' || session.preferences.knowsUnaudited);
    pending = isReady ? undefined : id;
    if (isReady) void session.selectNetwork(id);
  }

  function acknowledge(): void {
    void session.prefer({ knowsUnaudited: true, network: shown });
    pending = undefined;
  }
</script>

<Card title="Network">
  <fieldset class="stack tight">
    <legend class="visually-hidden">Network</legend>
    {#each choices as id (id)}
      <label>
        <input type="radio" name="network" checked={id === shown} onchange={() => choose(id)} />
        <strong>{CHOICES[id].label}</strong>
        <span class="muted small">{CHOICES[id].hint}</span>
      </label>
    {/each}
  </fieldset>
  {#if shown === 'custom'}<CustomEndpoint onsaved={() => (pending = undefined)} />{/if}
  {#if pending === 'mainnet' || (session.needsAcknowledgement && !pending)}
    <Notice tone="warn" title="The contracts are unaudited">
      A flaw in them could lose everything that an offer holds, and nothing can make a borrower
      repay. Use only what you can afford to lose.
    </Notice>
    <Checkbox label="I understand, and accept the risk" bind:checked={understands} />
    <div class="row">
      <Button variant="primary" disabled={!understands} onclick={acknowledge}>Use mainnet</Button>
    </div>
  {/if}
</Card>

<style>
  label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    column-gap: var(--space-3);
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  span {
    grid-column: 2;
  }
</style>
