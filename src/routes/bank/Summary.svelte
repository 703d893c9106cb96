<!-- @component What was read, and the figures that a policy will be held against. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { formatDay, plural } from '$lib/ui/format.ts';
  import { monthsCovered } from '../../domain/ledger.ts';
  import { measure } from '../../domain/measures.ts';
  import { formatMoney } from '../../domain/money.ts';
  import type { Statement } from '../../domain/statement.ts';
  import Adjust from './Adjust.svelte';
  import type { Desk } from './desk.svelte.ts';
  import { reveal } from './reveal.ts';

  let { desk, statement }: { desk: Desk; statement: Statement } = $props();
  let isAdjusting = $state(false);
  const months = $derived(monthsCovered(statement));
  const measures = $derived(months > 0 ? measure(statement, months) : undefined);
  const notes = $derived(desk.imported?.notes ?? []);
  const money = (minor: bigint | string): string => formatMoney(BigInt(minor), statement.currency);
</script>

<div tabindex="-1" {@attach reveal}>
  <Card
    title="Review the statement"
    lead="{plural(statement.transactions.length, 'transaction')} from {formatDay(
      statement.from,
    )} to {formatDay(statement.to)}. The balance goes from {money(
      statement.openingBalance,
    )} to {money(statement.balance)}."
  >
    {#snippet actions()}
      {#if desk.files.length > 0}
        <Button small onclick={() => (isAdjusting = true)}>Adjust</Button>
      {/if}
    {/snippet}
    {#if measures}
      <Facts tiles>
        <Fact label="Complete months">{months}</Fact>
        <Fact label="Average income">{money(measures.averageIncome)}</Fact>
        <Fact label="Average balance">{money(measures.averageBalance)}</Fact>
        <Fact label="Days overdrawn">{measures.overdraftDays}</Fact>
      </Facts>
    {:else}
      <Notice tone="warn" title="No complete calendar month">
        Lenders ask for whole months, usually 6 or 12. Export a longer period, or adjust this one if
        the export covers more days than it has entries for.
      </Notice>
    {/if}
    {#if notes.length > 0}
      <Notice title="How the file was read">
        <ul>
          {#each notes as { text } (text)}<li>{text}</li>{/each}
        </ul>
      </Notice>
    {/if}
  </Card>
</div>
{#if isAdjusting}<Adjust {desk} {statement} onclose={() => (isAdjusting = false)} />{/if}

<style>
  ul {
    padding-inline-start: var(--space-4);
    overflow-wrap: anywhere;
  }
</style>
