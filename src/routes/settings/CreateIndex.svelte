<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import OperationProgress from '$lib/operations/OperationProgress.svelte';
  import PermissionsNote from '$lib/operations/PermissionsNote.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { createDeployKey, type SavedKey } from '$lib/operations/deploy-keys.ts';
  import { downloadFile } from '$lib/ui/download.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import type { Quote } from '../../chain/client-types.ts';
  import { indexCreatedBy } from '../../chain/network.ts';
  import { formatMina } from '../../domain/asset.ts';

  let key = $state.raw<SavedKey>();
  let quote = $state.raw<Quote>();
  const task = new Task();
  const last = $derived(session.operations.find(({ kind }) => kind === 'deploy-index'));
  const created = $derived(last && indexCreatedBy(last));

  async function review(): Promise<void> {
    key ??= await createDeployKey(session.network, 'index');
    quote = await session.client?.quote({ kind: 'deploy-index', deployKey: key.deployKey });
  }

  async function create({ deployKey, fileName, text }: SavedKey): Promise<void> {
    downloadFile(fileName, text, 'application/json');
    await session.client?.start({ kind: 'deploy-index', deployKey });
    key = quote = undefined;
  }
</script>

{#if last}<OperationProgress operation={last} tracker={session.client?.operations} />{/if}
<Problem message={quote ? undefined : task.problem} />
<div class="row">
  {#if created && created.address !== session.network.index?.address}
    <Button variant="primary" onclick={() => session.useIndex(created)}>Use the new index</Button>
  {/if}
  {#if created}
    <CopyButton
      text={`"index": ${JSON.stringify(created)}`}
      label="Copy its line for config.json"
    />
  {/if}
  <Button icon="plus" busy={task.busy} disabled={!session.client} onclick={() => task.run(review)}>
    Create an index
  </Button>
</div>

{#if key && quote}
  <Dialog title="Create an index" onclose={() => (quote = undefined)}>
    <p>
      An index holds no money, and anyone can announce an offer on it. Keep its recovery file: after
      a hard fork, only that key can upgrade it.
    </p>
    <PermissionsNote />
    <Facts>
      <Fact label="Network fee">{formatMina(quote.feeNano)}</Fact>
      <Fact label="New account">{formatMina(quote.accountFeeNano)}</Fact>
      <Fact label="Total" total>{formatMina(quote.feeNano + quote.accountFeeNano)}</Fact>
    </Facts>
    <Problem message={task.problem} />
    <div class="row">
      <Button variant="primary" busy={task.busy} onclick={() => task.run(() => create(key!))}>
        Save the file and create
      </Button>
    </div>
  </Dialog>
{/if}
