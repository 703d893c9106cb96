<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { statements } from '$lib/session/statements.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';

  let isAsking = $state(false);
  const resetting = new Task();

  async function reset(): Promise<void> {
    await session.resetSandbox();
    // They are signed up to a day that may now be in the future. A user's own are never touched.
    for (const holder of statements.holders.filter((each) => statements.demoCustomerOf(each))) {
      await statements.forget(holder);
    }
    isAsking = false;
  }
</script>

<Card title="Sandbox" lead="Start again with no loans, full wallets and today's date.">
  <div class="row"><Button onclick={() => (isAsking = true)}>Reset the sandbox</Button></div>
</Card>

{#if isAsking}
  <Dialog title="Reset the sandbox?" onclose={() => (isAsking = false)}>
    <p>
      Every offer, loan and history that was made on it is deleted{session.canUseWallet
        ? ', for everyone who uses this node'
        : ''}, and so are the demo bank's statements. Other networks are not touched.
    </p>
    <Problem message={resetting.problem} />
    <div class="row">
      <Button variant="danger" busy={resetting.busy} onclick={() => resetting.run(reset)}>
        Reset
      </Button>
      <Button onclick={() => (isAsking = false)}>Keep it</Button>
    </div>
  </Dialog>
{/if}
