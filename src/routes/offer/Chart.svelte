<!-- @component Axes, guides and a legend around marks that are drawn on a 100 by 100 grid. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { dayOf, firstDayOf, monthOf, MS_PER_DAY } from '../../domain/calendar.ts';
  import type { Measures } from '../../domain/measures.ts';
  import { currencyDecimals } from '../../domain/money.ts';
  import { scaleOf, type Guide, type Scale } from './chart-scale.ts';

  interface Props {
    title: string;
    /** The chart in words. */
    summary: string;
    measures: Measures;
    currency: string;
    values: bigint[];
    guides: Guide[];
    children: Snippet<[Scale]>;
  }

  let { title, summary, measures, currency, values, guides, children }: Props = $props();
  const scale = $derived(scaleOf([...values, ...guides.map(({ minor }) => minor)]));
  const money = $derived(
    new Intl.NumberFormat(undefined, { style: 'currency', currency, notation: 'compact' }),
  );
  const monthName = new Intl.DateTimeFormat(undefined, { month: 'short', timeZone: 'UTC' });
  const months = $derived(
    measures.monthlyIncome.map((_, i) => firstDayOf(monthOf(dayOf(measures.from)) + i)),
  );
</script>

<figure class="stack tight">
  <figcaption><strong>{title}</strong></figcaption>
  <div class="plot" role="img" aria-label={summary}>
    {#each scale.ticks as tick (tick)}
      <span class="tick" style:top="{scale.y(tick)}%">
        {money.format(tick / 10 ** currencyDecimals(currency))}
      </span>
    {/each}
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      {#each scale.ticks as tick (tick)}<path class="grid" d="M0 {scale.y(tick)}H100" />{/each}
      {@render children(scale)}
      {#each guides as { kind, minor } (kind)}<path
          class={kind}
          d="M0 {scale.y(minor)}H100"
        />{/each}
    </svg>
    <div class={['months', { crowded: months.length > 7 }]}>
      {#each months as day (day)}<span>{monthName.format(day * MS_PER_DAY)}</span>{/each}
    </div>
  </div>
  <ul class="plain row muted small">
    {#each guides as { kind, label } (kind)}
      <li>
        <svg width="22" height="8" aria-hidden="true"><path class={kind} d="M0 4H22" /></svg>
        {label}
      </li>
    {/each}
  </ul>
</figure>

<style>
  .plot {
    position: relative;
    height: 9.5rem;
    margin: var(--space-3) 0 var(--space-5) 3rem;
    color: var(--muted);
    font-size: 0.75rem;
  }
  .plot svg {
    width: 100%;
    height: 100%;
    display: block;
    overflow: visible;
  }
  .tick {
    position: absolute;
    right: calc(100% + var(--space-2));
    translate: 0 -50%;
    white-space: nowrap;
  }
  .months {
    display: flex;
    padding-top: var(--space-1);
  }
  .months span {
    display: flex;
    flex: 1 1 0;
    justify-content: center;
    min-width: 0;
    white-space: nowrap;
  }
  @media (width < 36rem) {
    .crowded span:nth-child(even) {
      visibility: hidden;
    }
  }
  path {
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }
  .grid {
    stroke: var(--line);
    stroke-width: 1;
  }
  .threshold {
    stroke: var(--text);
    stroke-dasharray: 6 4;
  }
  .second-threshold {
    stroke: var(--warn);
    stroke-dasharray: 2 3;
  }
  .own {
    stroke: var(--info);
  }
</style>
