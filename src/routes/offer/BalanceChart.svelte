<script lang="ts">
  import { plural } from '$lib/ui/format.ts';
  import type { Measures } from '../../domain/measures.ts';
  import { formatMoney } from '../../domain/money.ts';
  import type { Guide, Scale } from './chart-scale.ts';
  import Chart from './Chart.svelte';

  let chart: { measures: Measures; currency: string; guides: Guide[] } = $props();
  const { closingBalances: values, averageBalance, overdraftDays } = $derived(chart.measures);
  const summary = $derived(
    `Closing balance by day: ${formatMoney(averageBalance, chart.currency)} on average, and below zero on ${plural(overdraftDays, 'day')}`,
  );

  /** A step for each day, from the left edge. */
  const steps = (balances: bigint[], { y }: Scale): string =>
    balances.map((minor, i) => `V${y(minor)}H${(100 * (i + 1)) / balances.length}`).join('');
  const area = (balances: bigint[], scale: Scale): string =>
    `M0 ${scale.y(0)}${steps(balances, scale)}V${scale.y(0)}z`;
</script>

<Chart title="Daily balance" {summary} {values} {...chart}>
  {#snippet children(scale)}
    <path class="area" d={area(values, scale)} />
    <path
      class="overdrawn"
      d={area(
        values.map((minor) => (minor < 0n ? minor : 0n)),
        scale,
      )}
    />
    <path class="line" d="M0 {scale.y(values[0]!)}{steps(values, scale)}" />
  {/snippet}
</Chart>

<style>
  .area {
    fill: var(--chart);
    opacity: 0.18;
  }
  .overdrawn {
    fill: var(--chart-bad);
  }
  .line {
    fill: none;
    stroke: var(--accent);
    stroke-width: 1.5;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
</style>
