<!-- @component Where the money of one currency is, as a bar. -->
<script lang="ts">
  import { formatPercent } from '$lib/ui/format.ts';
  import { nameOfAsset } from '../../domain/asset.ts';
  import type { Position } from './portfolio.ts';

  let { position }: { position: Position } = $props();
  const totalNano = $derived(position.lentNano + position.availableNano);
  const shares = $derived(
    [
      { kind: 'on-time', label: 'Lent, on time', nano: position.onTimeNano },
      { kind: 'late', label: 'Late', nano: position.lateNano },
      { kind: 'defaulted', label: 'Defaulted', nano: position.defaultedNano },
      { kind: 'available', label: 'Available', nano: position.availableNano },
    ]
      .filter(({ nano }) => nano > 0n)
      .map((share) => ({
        ...share,
        bps: 10 * Math.round((1000 * Number(share.nano)) / Number(totalNano)),
      })),
  );
</script>

{#if shares.length > 0}
  <figure class="stack tight" aria-label="Where your {nameOfAsset(position.asset)} is">
    <div class="bar">
      {#each shares as { kind, bps } (kind)}<span class={kind} style:flex-grow={bps}></span>{/each}
    </div>
    <ul class="plain row muted small">
      {#each shares as { kind, label, bps } (kind)}
        <li><span class="key {kind}"></span>{label} {formatPercent(bps)}</li>
      {/each}
    </ul>
  </figure>
{/if}

<style>
  .bar {
    display: flex;
    gap: 2px;
    height: 0.875rem;
    overflow: hidden;
    border-radius: 0.5rem;
  }
  .bar span {
    min-width: 4px;
  }
  .key {
    display: inline-block;
    width: 0.625rem;
    height: 0.625rem;
    margin-inline-end: 0.375rem;
    border-radius: 50%;
  }
  .on-time {
    background: var(--chart);
  }
  .late {
    background: var(--chart-warn);
  }
  .defaulted {
    background: var(--chart-bad);
  }
  .available {
    background: color-mix(in srgb, var(--line-strong) 45%, transparent);
  }
</style>
