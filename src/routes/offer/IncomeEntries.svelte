<!-- @component Which entries of the window counted as income or debt, and which money in did not. -->
<script lang="ts">
  import Payers from '$lib/borrowing/Payers.svelte';
  import type { Measures } from '../../domain/measures.ts';
  import type { Statement } from '../../domain/statement.ts';

  let { statement, measures }: { statement: Statement; measures: Measures } = $props();
  let isOpen = $state(false);
  const transactions = $derived(
    statement.transactions.filter(({ timestamp }) => {
      const date = timestamp.slice(0, 10);
      return date >= measures.from && date <= measures.to;
    }),
  );
</script>

<details bind:open={isOpen}>
  <summary class="small">Which entries counted as income</summary>
  {#if isOpen}
    <div class="stack">
      <p class="muted small">
        Salary, pension and business income count, less what went back to the payer. Transfers, cash
        deposits, loans and refunds never count.
      </p>
      <Payers {transactions} currency={statement.currency} />
    </div>
  {/if}
</details>
