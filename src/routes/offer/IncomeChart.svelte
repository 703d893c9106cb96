<script lang="ts">
  import type { Measures } from '../../domain/measures.ts';
  import { formatMoney } from '../../domain/money.ts';
  import type { Guide } from './chart-scale.ts';
  import Chart from './Chart.svelte';

  interface Props {
    measures: Measures;
    currency: string;
    guides: Guide[];
    /** Months below this are drawn as misses. */
    neededMinor: bigint | undefined;
  }

  let { neededMinor, ...chart }: Props = $props();
  const values = $derived(chart.measures.monthlyIncome);
  const amounts = $derived(values.map((minor) => formatMoney(minor, chart.currency)));
  const band = $derived(100 / values.length);
</script>

<Chart
  title="Monthly income"
  summary="Income by month, oldest first: {amounts.join('; ')}"
  {values}
  {...chart}
>
  {#snippet children({ y })}
    {#each values as minor, i (i)}
      <rect
        class={{ missed: neededMinor !== undefined && minor < neededMinor }}
        x={(i + 0.25) * band}
        width={band / 2}
        y={Math.min(y(minor), y(0) - 1)}
        height={Math.max(1, Math.abs(y(minor) - y(0)))}
      >
        <title>{amounts[i]}</title>
      </rect>
    {/each}
  {/snippet}
</Chart>

<style>
  rect {
    fill: var(--chart);
  }
  .missed {
    fill: var(--chart-bad);
  }
</style>
