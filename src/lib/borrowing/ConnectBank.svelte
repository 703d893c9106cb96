<script lang="ts">
  import { downloadStatement } from '../../bank/api-client.ts';
  import { PERSONAS } from '../../../mock-bank/customers.ts';
  import type { Day } from '../../domain/calendar.ts';

  import Address from '../ui/Address.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import FileDrop from '../ui/FileDrop.svelte';
  import Loading from '../ui/Loading.svelte';
  import Problem from '../ui/Problem.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import Tabs from '../ui/Tabs.svelte';
  import TextField from '../ui/TextField.svelte';
  import { session } from '../session/session.svelte.ts';
  import { statements } from '../session/statements.svelte.ts';
  import { Task } from '../ui/task.svelte.ts';
  import { leaveFor } from './attester-visit.ts';
  import { connectDemoBank, hasDemoBank } from './demo-bank.ts';
  import ThroughAttester from './ThroughAttester.svelte';

  interface Props {
    holder: string;
    today: Day | undefined;
    /** The keys that the lender trusts, on an offer's page. */
    trusted?: string[];
    onclose: () => void;
  }

  let { holder, today, trusted, onclose }: Props = $props();
  const { attesters } = session.network;
  const sources = [
    ...(attesters.length > 0 ? ['Any bank'] : []),
    ...(hasDemoBank() ? ['Demo bank'] : []),
    'My bank',
    'Saved file',
  ];
  let source = $state(sources[0]!);
  let customer = $state(session.sandboxAccount?.customer ?? PERSONAS[0]!.id);
  let url = $state('');
  let token = $state('');
  const task = new Task();

  const connect = (get: () => Promise<unknown>) => task.run(() => get().then(onclose));

  async function download(): Promise<void> {
    await statements.add(await downloadStatement(url.trim(), { token, holder }), holder);
  }
</script>

<Dialog title="Connect your bank" {onclose}>
  <Tabs
    label="Where the statement comes from"
    options={sources}
    bind:value={() => source, (chosen) => ([source, task.problem] = [chosen, undefined])}
  />
  {#if source === 'Any bank'}
    <ThroughAttester
      {attesters}
      {trusted}
      onchoose={(attester) => task.run(async () => leaveFor(attester, holder))}
    />
  {:else if source === 'Demo bank'}
    <SelectField
      label="Demo account"
      options={PERSONAS.map(({ id, label }) => ({ value: id, label }))}
      hint={PERSONAS.find(({ id }) => id === customer)?.summary}
      bind:value={customer}
    />
    <Button
      variant="primary"
      busy={task.busy || today === undefined}
      onclick={() => connect(() => connectDemoBank(customer, holder, today!))}
    >
      Get my statement
    </Button>
  {:else if source === 'My bank'}
    <form class="stack" onsubmit={(event) => (event.preventDefault(), connect(download))}>
      <TextField
        label="Your bank’s address"
        placeholder="https://"
        inputmode="url"
        bind:value={url}
      />
      <TextField
        label="Access token"
        type="password"
        hint="From your bank. It is sent to that address only, and never saved."
        bind:value={token}
      />
      <Button type="submit" variant="primary" busy={task.busy}>Get my statement</Button>
    </form>
  {:else}
    <FileDrop
      label="Signed statement"
      accept=".json,application/json"
      onfile={(file) => connect(() => statements.add(file, holder))}
    />
    {#if task.busy}<Loading label="Checking the bank’s signature…" />{/if}
  {/if}
  <Problem message={task.problem} />
  <p class="muted small">
    The bank signs the statement for your wallet, <Address address={holder} />, so nobody else can
    borrow with it.
  </p>
</Dialog>
