<!-- @component Which entries of the window counted as income, and which money in did not. -->
<script lang="ts">
  import Paged from '$lib/components/Paged.svelte';
  import Tabs from '$lib/components/Tabs.svelte';
  import { formatDay } from '$lib/format.ts';
  import { capitalise } from '$lib/policy-words.ts';
  import { classOf } from '../../domain/transaction.ts';
  import type { Measures } from '../../domain/measures.ts';
  import { formatMoney } from '../../domain/money.ts';
  import type { Statement } from '../../domain/statement.ts';

  let { statement, measures }: { statement: Statement; measures: Measures } = $props();
  let isOpen = $state(false);
  let view = $state('Counted');
  const entries = $derived(
    statement.transactions
      .filter(({ timestamp, type, amount }) => {
        const date = timestamp.slice(0, 10);
        if (date < measures.from || date > measures.to) return false;
        const isIncome = classOf(type) === 'income';
        return view === 'Counted' ? isIncome : !isIncome && BigInt(amount) > 0n;
      })
      .reverse(),
  );
</script>

<details bind:open={isOpen}>
  <summary class="small">Which entries counted as income</summary>
  {#if isOpen}
    <div class="stack">
      <p class="muted small">
        Salary, pension and business income count, as your bank labelled them, and a reversal lowers
        them. Transfers, cash deposits, loans and refunds never count.
      </p>
      <Tabs label="Money in" options={['Counted', 'Not counted']} bind:value={view} />
      {#key view}
        <Paged items={entries} noun="entries">
          {#snippet children(shown)}
            <table>
              <thead><tr><th>Entry</th><th class="number">Amount</th></tr></thead>
              <tbody>
                {#each shown as entry (entry)}
                  <tr>
                    <td class="entry">
                      {entry.description}
                      <p class="muted">
                        {formatDay(entry.timestamp)} · {capitalise(entry.type.replace('-', ' '))}
                      </p>
                    </td>
                    <td class="number">{formatMoney(BigInt(entry.amount), statement.currency)}</td>
                  </tr>
                {:else}
                  <tr><td colspan="2" class="muted">None in these months.</td></tr>
                {/each}
              </tbody>
            </table>
          {/snippet}
        </Paged>
      {/key}
    </div>
  {/if}
</details>

<style>
  .entry {
    overflow-wrap: anywhere;
  }
</style>
