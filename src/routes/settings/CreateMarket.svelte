<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import OperationProgress from '$lib/operations/OperationProgress.svelte';
  import PermissionsNote from '$lib/operations/PermissionsNote.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import SaveRecoveryFile from '$lib/operations/SaveRecoveryFile.svelte';
  import { createDeployKey, type SavedKey } from '$lib/operations/deploy-keys.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import CreatedMarket from './CreatedMarket.svelte';

  let key = $state.raw<SavedKey>();
  let isOpen = $state(false);
  let hasSaved = $state(false);
  const task = new Task();
  const { market, isSandbox } = $derived(session.network);
  /** Operations outlive their tab, so a Market that landed unwatched is among these. */
  const attempts = $derived(session.operations.filter(({ kind }) => kind === 'deploy-market'));
  const unused = $derived(
    attempts.filter((one) => one.stage === 'included' && one.market !== market?.address),
  );
  const intent = $derived(key && ({ kind: 'deploy-market', deployKey: key.deployKey } as const));

  async function review(): Promise<void> {
    key ??= await createDeployKey(session.network, 'market');
    isOpen = true;
  }
</script>

{#each unused as operation (operation.id)}<CreatedMarket {operation} />{/each}
{#if attempts[0] && attempts[0].stage !== 'included'}
  <OperationProgress operation={attempts[0]} tracker={session.client?.operations} />
{/if}
<Problem message={task.problem} />
<div>
  <Button icon="plus" busy={task.busy} disabled={!session.client} onclick={() => task.run(review)}>
    Create a Market
  </Button>
</div>

{#if key && isOpen}
  <ConfirmAction
    title="Create a Market"
    confirmLabel="Create"
    {intent}
    isAllowed={isSandbox || hasSaved}
    onstart={() => ([key, hasSaved] = [undefined, false])}
    onclose={() => (isOpen = false)}
  >
    <p>A Market holds no money, and anyone can publish an offer through it.</p>
    {#if market}
      <Notice tone="warn" title="This network already has one">
        A new Market starts with no offers and empty credit files, and sees no loan of the old one.
      </Notice>
    {/if}
    {#if !isSandbox}
      <SaveRecoveryFile {key} bind:hasSaved>
        It holds the Market’s key. The key can do nothing today, but after a hard fork of Mina it
        can rewrite the credit files. Keep it secret.
      </SaveRecoveryFile>
    {/if}
    <PermissionsNote />
  </ConfirmAction>
{/if}
