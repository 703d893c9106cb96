<!-- @component A lender's figures in one currency. -->
<script lang="ts">
  import Amount from '$lib/ui/Amount.svelte';
  import Badge from '$lib/ui/Badge.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import { formatDate, plural } from '$lib/ui/format.ts';
  import { nameOfAsset } from '../../domain/asset.ts';
  import { sum } from '../../domain/integers.ts';
  import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
  import type { Position } from './portfolio.ts';
  import Shares from './Shares.svelte';

  interface Props {
    position: Position;
    clock: ChainClock;
    /** Some records could not be read. */
    isPartial: boolean;
  }

  let { position, clock, isPartial }: Props = $props();
  const id = $props.id();
  const { asset, upcoming } = $derived(position);
  const days = $derived(
    [...Map.groupBy(upcoming, ({ dueSlot }) => formatDate(timeMsOfSlot(dueSlot, clock)))].map(
      ([date, all]) => ({ date, count: all.length, nano: sum(all.map((one) => one.amountNano)) }),
    ),
  );
</script>

{#snippet fromRecords(label: string, nano: bigint)}
  <Fact {label}>
    {#if isPartial && nano === 0n}
      Unknown
    {:else}
      {isPartial ? 'At least ' : ''}<Amount {nano} {asset} />
    {/if}
  </Fact>
{/snippet}

<section class="stack" aria-labelledby={id}>
  <div class="row">
    <h3 {id}>In {nameOfAsset(asset)}</h3>
    {#if !asset.isKnown}<Badge tone="warn">Unknown token</Badge>{/if}
    {#if asset.halt}
      <Badge tone="warn">{asset.halt === 'paused' ? 'Paused by its issuer' : 'Cannot move'}</Badge>
    {/if}
  </div>
  <Facts tiles>
    <Fact label="Available"><Amount nano={position.availableNano} {asset} /></Fact>
    {@render fromRecords('Lent', position.lentNano)}
    {@render fromRecords('Interest earned', position.interestEarnedNano)}
    {@render fromRecords('In arrears', position.arrearsNano)}
    {@render fromRecords('Late', position.lateNano)}
    {@render fromRecords('Defaulted', position.defaultedNano)}
  </Facts>
  {#if !isPartial}<Shares {position} />{/if}
  {#if days[0] && !isPartial}
    <details class="small">
      <summary>Next due: <Amount nano={days[0].nano} {asset} /> on {days[0].date}</summary>
      <Paged items={days} size={6} noun="due dates">
        {#snippet children(shown)}
          <Facts>
            {#each shown as { date, count, nano } (date)}
              <Fact label="{date}, {plural(count, 'payment')}"><Amount {nano} {asset} /></Fact>
            {/each}
          </Facts>
        {/snippet}
      </Paged>
    </details>
  {/if}
</section>

<style>
  h3 {
    font-size: 1rem;
  }
  details {
    max-width: 26rem;
  }
</style>
