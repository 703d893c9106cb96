<!-- @component The statement that this browser holds for the user, or the way to get one. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { monthsCovered } from '../../domain/ledger.ts';
  import { MAX_WINDOW_MONTHS } from '../../domain/limits.ts';
  import { bankOf } from '../../domain/statement.ts';
  import Button from '../ui/Button.svelte';
  import Card from '../ui/Card.svelte';
  import ConnectWallet from '../session/ConnectWallet.svelte';
  import Icon from '../ui/Icon.svelte';
  import Problem from '../ui/Problem.svelte';
  import { formatDay, plural } from '../ui/format.ts';
  import { bankName } from '../session/names.ts';
  import { session } from '../session/session.svelte.ts';
  import { statements } from '../session/statements.svelte.ts';
  import { Task } from '../ui/task.svelte.ts';
  import ConnectBank from './ConnectBank.svelte';
  import { connectDemoBank, hasDemoBank, isCurrent } from './demo-bank.ts';

  /** The keys that the lender trusts, on an offer's page. */
  let { trusted }: { trusted?: string[] } = $props();
  const holder = $derived(session.account);
  const statement = $derived(statements.of(holder));
  const { today } = $derived(session);
  const isOld = $derived(statement && today !== undefined && !isCurrent(statement, today));
  const months = $derived(statement ? monthsCovered(statement) : 0);
  const task = new Task();
  let isConnecting = $state(false);

  // The demo bank keeps up with the chain's date by itself.
  $effect(() => {
    const customer = statements.demoCustomerOf(holder);
    if (!isOld || !customer || !hasDemoBank()) return;
    const [wallet, day] = [holder!, today!];
    untrack(() => task.run(() => connectDemoBank(customer, wallet, day)));
  });
</script>

<Card>
  <div class="row">
    <span class="mark"><Icon name={statement ? 'shield' : 'bank'} size={24} /></span>
    <div class="words">
      {#if statement}
        <h2>Connected to {bankName(bankOf(statement))}</h2>
        <p class="muted small">
          {plural(statement.transactions.length, 'transaction')} up to {formatDay(statement.to)}.
          Signature checked, and kept in this browser only.
          {#if months < MAX_WINDOW_MONTHS}<strong>
              Your bank gave only {plural(months, 'complete month')}.
            </strong>{/if}
          {#if isOld && !task.busy}<strong>Update it to cover the latest month.</strong>{/if}
        </p>
      {:else}
        <h2>See at once where you qualify</h2>
        <p class="muted small">
          Get a signed statement from your bank. It stays in this browser, and no lender sees it.
        </p>
      {/if}
    </div>
    {#if !holder}
      <ConnectWallet />
    {:else}
      <div class="row">
        <Button
          variant={statement ? undefined : 'primary'}
          small={Boolean(statement)}
          busy={task.busy}
          onclick={() => (isConnecting = true)}
        >
          {statement ? 'Update' : 'Connect your bank'}
        </Button>
        {#if statement}
          <Button small variant="quiet" onclick={() => task.run(() => statements.forget(holder))}>
            Forget my statement
          </Button>
        {/if}
      </div>
    {/if}
  </div>
  <Problem message={task.problem} />
</Card>
{#if isConnecting && holder}
  <ConnectBank {holder} {today} {trusted} onclose={() => (isConnecting = false)} />
{/if}

<style>
  .mark {
    display: grid;
    padding: 0.625rem;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .words {
    flex: 1 1 14rem;
    min-width: 0;
  }
  h2 {
    margin-bottom: 0.125rem;
    font-size: 1rem;
  }
</style>
