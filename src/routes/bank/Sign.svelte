<script lang="ts">
  import { resolve } from '$app/paths';
  import { hasDemoBank } from '$lib/borrowing/demo-bank.ts';
  import Address from '$lib/ui/Address.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import ConnectWallet from '$lib/session/ConnectWallet.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { downloadJson } from '$lib/ui/download.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { statements } from '$lib/session/statements.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import type { SignedStatement, Statement } from '../../domain/statement.ts';
  import { inBankWorker } from '../../workers/connect-bank.ts';
  import type { Desk } from './desk.svelte.ts';

  let { desk, statement }: { desk: Desk; statement: Statement } = $props();
  const task = new Task();
  let last = $state.raw<{ source: Statement; signed: SignedStatement }>();
  const holder = $derived(session.account);
  /** A correction, or another wallet, needs a new signature. */
  const signed = $derived(
    last?.source === statement && last.signed.holder === holder ? last.signed : undefined,
  );

  async function sign(wallet: string): Promise<void> {
    const [source, customer] = [statement, desk.demoCustomer];
    // Only an untouched demo account may be renewed by itself as the months go by.
    const renewable = Object.keys(desk.corrections).length === 0 ? customer : undefined;
    const result = await inBankWorker((api) => api.sign(source, wallet, customer));
    try {
      await statements.keep(result, wallet, renewable);
    } finally {
      last = { source, signed: result };
    }
  }
</script>

<Card title="Have it signed">
  {#if !hasDemoBank()}
    <p>The Demo Bank signs nothing for mainnet. Choose another network in Settings.</p>
  {:else if !holder}
    <p>A statement is signed for one wallet, so that nobody else can borrow with it.</p>
    <ConnectWallet />
  {:else if signed}
    {#if !task.problem}
      <Notice tone="good" title="Signed">
        It is kept in this browser, ready for any offer that trusts the Demo Bank.
      </Notice>
      <a class="button primary" href={resolve('/borrow')}>Find a loan</a>
    {/if}
    <Button icon="download" onclick={() => downloadJson(`statement-${signed.to}.json`, signed)}>
      Save as a file
    </Button>
    <p class="muted small">The file holds every transaction. Keep it to yourself.</p>
  {:else}
    <p>
      For your wallet {#if session.sandboxAccount}({session.sandboxAccount.label}){/if}
      <Address address={holder} />
    </p>
    {#if statements.of(holder)}
      <p class="muted small">It replaces the statement that this browser keeps for that wallet.</p>
    {/if}
    <Button
      variant="primary"
      icon="shield"
      busy={task.busy}
      onclick={() => task.run(() => sign(holder))}
    >
      Sign with the demo key
    </Button>
  {/if}
  <Problem message={task.problem} />
</Card>
