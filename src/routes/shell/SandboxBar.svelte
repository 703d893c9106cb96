<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import { formatDate } from '$lib/ui/format.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { SANDBOX_ACCOUNTS } from '../../sandbox/accounts.ts';
  import ClockDialog from './ClockDialog.svelte';

  const GROUPS = { lender: 'Lenders', borrower: 'Demo borrowers' };
  let isMovingClock = $state(false);
</script>

<section aria-label="Sandbox">
  <div class="wrap bar small">
    <p><strong>Sandbox</strong> Play money, made-up people, real proofs.</p>
    <label>
      <span>You are</span>
      <select
        bind:value={
          () => session.sandboxAccount?.id ?? 'wallet', (id) => session.selectSandboxAccount(id)
        }
      >
        {#each Object.entries(GROUPS) as [role, label] (role)}
          <optgroup {label}>
            {#each SANDBOX_ACCOUNTS.filter((account) => account.role === role) as { id, label } (id)}
              <option value={id}>{label}</option>
            {/each}
          </optgroup>
        {/each}
        {#if session.canUseWallet}<option value="wallet">My own wallet</option>{/if}
      </select>
    </label>
    <Button
      small
      icon="clock"
      title="Move the clock"
      disabled={!session.clock}
      onclick={() => (isMovingClock = true)}
    >
      <span class="visually-hidden">Move the clock from</span>
      {session.clock ? formatDate(session.clock.timeMs) : 'Starting…'}
    </Button>
  </div>
</section>
{#if isMovingClock && session.clock}
  <ClockDialog nowMs={session.clock.timeMs} onclose={() => (isMovingClock = false)} />
{/if}

<style>
  section {
    background: var(--warn-soft);
  }
  .bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    align-items: center;
    gap: var(--space-1) var(--space-3);
    padding-block: 0.375rem;
  }
  strong {
    margin-inline-end: var(--space-1);
    color: var(--warn);
  }
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    white-space: nowrap;
  }
  select {
    min-height: 2.125rem;
    padding-block: 0;
    font-weight: 600;
  }
  @media (width < 52rem) {
    .bar {
      grid-template-columns: minmax(0, 1fr) auto;
    }
    p {
      grid-column: 1 / -1;
      font-size: 0.75rem;
    }
  }
</style>
