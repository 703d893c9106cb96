<script lang="ts">
  import Badge from '$lib/ui/Badge.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { checkUp, type Finding } from './check-up.ts';

  const WORDS = { good: 'Fine', warn: 'Note', bad: 'Problem' };
  let report = $state.raw<{ network: object; findings: Finding[] }>();
  const checking = new Task();

  async function run(): Promise<void> {
    await session.start();
    report = { network: session.network, findings: await checkUp() };
  }
</script>

<Card title="Check-up" lead="Whether this browser can prove, sign and reach the network.">
  {#if report?.network === session.network}
    <ul class="plain stack" aria-label="Findings">
      {#each report.findings as { name, tone, text }, i (i)}
        <li>
          <div class="row spread"><strong>{name}</strong><Badge {tone}>{WORDS[tone]}</Badge></div>
          <p class="muted small">{text}</p>
        </li>
      {/each}
    </ul>
  {/if}
  <div class="row">
    <Button icon="shield" busy={checking.busy} onclick={() => checking.run(run)}>
      Run the check-up
    </Button>
  </div>
</Card>
