<!-- @component One operation on its way to the chain, with what the user can still do about it. -->
<script lang="ts">
  import type { Operation, OperationStage, Tracker } from '../../chain/client-types.ts';
  import { Task } from '../ui/task.svelte.ts';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Problem from '../ui/Problem.svelte';
  import ProvingBar from './ProvingBar.svelte';
  import Spinner from '../ui/Spinner.svelte';

  const WORDS: Record<OperationStage, string> = {
    checking: 'Checking',
    proving: 'Proving',
    signing: 'Waiting for your signature',
    sending: 'Sending',
    waiting: 'Waiting for a block',
    included: 'Done',
    failed: 'Failed',
  };

  let { operation, tracker }: { operation: Operation; tracker: Tracker | undefined } = $props();
  const { id, title, stage, progress, problem, canRetry } = $derived(operation);
  const canCancel = $derived(['checking', 'proving', 'signing'].includes(stage));
  const retrying = new Task();
  const cancelling = new Task();
</script>

<div class="stack tight" data-stage={stage}>
  <div class="row spread" role="status">
    <strong>{title}</strong>
    {#if stage === 'included'}
      <Badge tone="good" icon="check">{WORDS[stage]}</Badge>
    {:else if canRetry}
      <Badge tone="warn">{stage === 'failed' ? 'Not signed' : 'Held up'}</Badge>
    {:else if stage === 'failed'}
      <Badge tone="bad">{WORDS[stage]}</Badge>
    {:else}
      <Badge tone="info"><Spinner />{WORDS[stage]}</Badge>
    {/if}
  </div>
  {#if stage === 'proving' && progress}<ProvingBar {progress} />{/if}
  {#if problem}
    <Notice tone={stage === 'failed' && !canRetry ? 'bad' : 'warn'}>{problem.message}</Notice>
  {/if}
  <Problem message={retrying.problem ?? cancelling.problem} />
  {#if tracker && (canRetry || canCancel)}
    <div class="row">
      {#if canRetry}
        <Button small variant="primary" onclick={() => retrying.run(() => tracker.retry(id))}>
          {stage === 'failed' ? 'Sign again' : 'Sign again with a higher fee'}
        </Button>
      {/if}
      {#if canCancel || stage === 'failed'}<Button
          small
          onclick={() => cancelling.run(() => tracker.cancel(id))}
        >
          {stage === 'failed' ? 'Discard' : 'Cancel'}
        </Button>{/if}
    </div>
  {/if}
</div>
