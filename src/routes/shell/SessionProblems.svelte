<script lang="ts">
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';

  const switching = new Task();
</script>

<div class="stack tight">
  <Problem message={session.problem} onretry={() => session.refresh()} />
  {#if session.needsAcknowledgement || session.isWalletOnOtherNetwork}
    <Notice tone="warn">
      <div class="row spread">
        <p>{session.walletProblem}</p>
        {#if session.needsAcknowledgement}
          <a href={resolve('/settings')}>Go to Settings</a>
        {:else}
          <Button
            small
            busy={switching.busy}
            onclick={() => switching.run(() => session.switchWalletNetwork())}
          >
            Switch the wallet to {session.network.label}
          </Button>
        {/if}
      </div>
    </Notice>
  {/if}
</div>

<style>
  .stack:has(:global(*)) {
    margin-bottom: var(--space-5);
  }
</style>
