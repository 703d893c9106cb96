<!-- @component What the files leave open, beside a preview of them. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import SelectField from '$lib/ui/SelectField.svelte';
  import TextField from '$lib/ui/TextField.svelte';
  import { untrack } from 'svelte';
  import type { Asked } from '../../workers/bank.worker.ts';
  import { answerOf, LABELS, PLACEHOLDERS } from './answers.ts';
  import type { Desk } from './desk.svelte.ts';
  import { reveal } from './reveal.ts';

  let { desk, asked }: { desk: Desk; asked: Asked } = $props();
  // Another answer can change which entry is the first, so the balance is asked about last.
  const questions = $derived(
    asked.questions.filter(
      ({ option }) =>
        option !== 'openingBalance' || !asked.questions.some(({ choices }) => choices),
    ),
  );
  const typed = $state(
    untrack(() => Object.fromEntries(questions.map(({ option }) => [option, '']))),
  );
  let wasSubmitted = $state(false);
  const currency = $derived(
    answerOf('currency', typed.currency ?? '', undefined).value ?? asked.preview.currency,
  );
  const answers = $derived(
    questions.map(({ option }) => answerOf(option, typed[option]!, currency)),
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    wasSubmitted = true;
    if (answers.some(({ error }) => error)) return;
    void desk.answer(
      Object.fromEntries(questions.map(({ option }, i) => [option, answers[i]!.value])),
    );
  }
</script>

<div tabindex="-1" {@attach reveal}>
  <Card title="Your file leaves something open" lead="Nothing is signed on a guess.">
    <div class="columns">
      <form class="stack" onsubmit={submit}>
        {#each questions as { option, problem, choices }, i (option)}
          {@const field = {
            label: LABELS[option],
            error: wasSubmitted ? answers[i]!.error : undefined,
          }}
          <div class="stack tight">
            <p>{problem}</p>
            {#if choices}
              <SelectField
                {...field}
                options={[{ value: '', label: 'Choose…' }, ...choices]}
                bind:value={typed[option]!}
              />
            {:else if option === 'openingBalance'}
              <TextField
                {...field}
                unit={currency}
                hint="With a minus if it was overdrawn."
                bind:value={typed[option]!}
              />
            {:else}
              <TextField
                {...field}
                placeholder={PLACEHOLDERS[option]}
                bind:value={typed[option]!}
              />
            {/if}
          </div>
        {/each}
        <Problem message={desk.problem} />
        <div class="row">
          <Button type="submit" variant="primary" busy={desk.isReading}>Continue</Button>
        </div>
      </form>
      {#if asked.preview.rows.length > 0}
        <div class="preview">
          <table>
            <caption class="muted small">The first entries, as read so far</caption>
            <tbody>
              {#each asked.preview.rows as row (row)}
                <tr>
                  {#each row as cell, i (i)}<td class={{ number: i === 2 && row.length === 3 }}>
                      {cell}
                    </td>{/each}
                </tr>
              {/each}
            </tbody>
          </table>
        </div>
      {/if}
    </div>
  </Card>
</div>

<style>
  .columns {
    align-items: start;
    gap: var(--space-5);
  }
  .preview {
    padding: var(--space-3) var(--space-4);
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
  caption {
    text-align: start;
  }
  td:first-child {
    min-width: 6rem;
  }
</style>
