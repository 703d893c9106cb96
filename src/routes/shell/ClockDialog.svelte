<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import NumberField from '$lib/ui/NumberField.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { formatDate } from '$lib/ui/format.ts';
  import { isUnderWay } from '../../chain/operations/stored.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { typedDays } from '$lib/ui/typed.ts';
  import { MS_PER_DAY } from '../../domain/calendar.ts';
  import { MAX_TERM_DAYS } from '../../domain/limits.ts';

  let { nowMs, onclose }: { nowMs: number; onclose: () => void } = $props();
  let text = $state('30');
  const days = $derived(typedDays(text, 1, MAX_TERM_DAYS));
  const task = new Task();

  function move(event: SubmitEvent): void {
    event.preventDefault();
    const { value } = days;
    if (value) task.run(() => session.advanceDays(value).then(onclose));
  }
</script>

<Dialog title="Move the clock" {onclose}>
  <form class="stack" onsubmit={move}>
    <p>Watch interest grow, and see a loan fall late and default. The clock never goes back.</p>
    <NumberField
      label="Days ahead"
      unit="days"
      hint={days.value ? `To ${formatDate(nowMs + days.value * MS_PER_DAY)}` : undefined}
      bind:value={text}
      error={days.error}
    />
    {#if session.operations.some(isUnderWay)}
      <Notice tone="warn">
        Something is still on its way to the chain, and may arrive too late.
      </Notice>
    {/if}
    <Problem message={task.problem} />
    <Button type="submit" variant="primary" busy={task.busy}>Move ahead</Button>
  </form>
</Dialog>
