<!-- @component Says what the file could not, or sets right what was taken for granted. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import TextField from '$lib/ui/TextField.svelte';
  import { untrack } from 'svelte';
  import { abs } from '../../domain/integers.ts';
  import type { Statement } from '../../domain/statement.ts';
  import { currencyUnit, toTypedAmount } from '../../domain/typed-amount.ts';
  import { answerOf, LABELS } from './answers.ts';
  import type { Desk } from './desk.svelte.ts';

  interface Props {
    desk: Desk;
    statement: Statement;
    onclose: () => void;
  }

  let { desk, statement, onclose }: Props = $props();
  const [before, answers] = untrack(() => [statement, desk.answers] as const);
  const minor = BigInt(before.openingBalance);
  let from = $state(before.from);
  let to = $state(before.to);
  let opening = $state(
    `${minor < 0n ? '-' : ''}${toTypedAmount(abs(minor), currencyUnit(before.currency))}`,
  );
  let isFlipped = $state(answers.signs === 'flip');
  let isStrict = $state(answers.income === 'strict');
  let owner = $state(answers.owner ?? '');
  const typed = $derived(answerOf('openingBalance', opening, before.currency));

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (typed.error) return;
    await desk.answer({
      ...(from !== before.from && { from }),
      ...(to !== before.to && { to }),
      ...(typed.value !== before.openingBalance && { openingBalance: typed.value }),
      ...(isFlipped !== (answers.signs === 'flip') && { signs: isFlipped ? 'flip' : 'keep' }),
      income: isStrict ? 'strict' : 'words',
      owner: owner.trim() || undefined,
    });
    if (!desk.problem) onclose();
  }
</script>

<Dialog title="Adjust the statement" {onclose}>
  <form class="stack" onsubmit={submit}>
    <div class="columns narrow">
      <TextField label="The export covers from" type="date" required bind:value={from} />
      <TextField label="Up to and including" type="date" required bind:value={to} />
    </div>
    <TextField
      label={LABELS.openingBalance}
      unit={before.currency}
      hint="A change stands over the file’s own balances."
      error={typed.error}
      bind:value={opening}
    />
    <TextField
      label="Your name"
      hint="Money that you sent yourself is no income. Not every file says whose it is."
      bind:value={owner}
    />
    <Checkbox
      label="Count nothing that a payer can write"
      hint="As an attester does: a payment marked “salary” then counts only if it comes steadily."
      bind:checked={isStrict}
    />
    <Checkbox
      label="The table shows spending as positive"
      hint="As CSV exports of credit cards often do."
      bind:checked={isFlipped}
    />
    <Problem message={desk.problem} />
    <div class="row">
      <Button type="submit" variant="primary" busy={desk.isReading}>Apply</Button>
      <Button variant="quiet" onclick={() => desk.useFiles(desk.files)}>
        Read the file afresh
      </Button>
    </div>
  </form>
</Dialog>
