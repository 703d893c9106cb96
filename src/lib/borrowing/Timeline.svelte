<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
  import { formatDate } from '../ui/format.ts';
  import { timelineOf } from './timeline.ts';

  let { dealing, clock }: { dealing: Dealing; clock: ChainClock } = $props();
</script>

<div class="frame">
  <ol class="plain small" aria-label="Timeline">
    {#each timelineOf(dealing, clock.slot) as { label, slot, state } (label)}
      <li class={state}>
        <span>
          {label}{#if state === 'next'}<span class="visually-hidden">, to come</span>{/if}
        </span>
        {#if slot !== undefined}<span class="muted">
            {formatDate(timeMsOfSlot(slot, clock))}
          </span>{/if}
      </li>
    {/each}
  </ol>
</div>

<style>
  .frame {
    container-type: inline-size;
  }
  li {
    --colour: var(--accent);
    position: relative;
    display: flex;
    justify-content: space-between;
    padding: 0 0 var(--space-3) var(--space-5);
    font-weight: 550;
  }
  .muted {
    font-weight: 400;
  }
  li::before,
  li:not(:last-child)::after {
    content: '';
    position: absolute;
  }
  li::before {
    inset: 0.25rem auto auto 0;
    width: 0.75rem;
    height: 0.75rem;
    border: 2px solid var(--colour);
    border-radius: 50%;
    background: var(--colour);
  }
  li::after {
    inset: 1rem auto -0.25rem 0.3125rem;
    width: 2px;
    background: var(--line);
  }
  li:has(+ :not(.next))::after {
    background: var(--accent);
  }
  .missed {
    --colour: var(--bad);
  }
  .next {
    --colour: var(--line-strong);
    color: var(--muted);
  }
  .next::before {
    background: none;
  }
  @container (width >= 34rem) {
    ol {
      display: flex;
    }
    li {
      flex: 1;
      flex-direction: column;
      justify-content: start;
      padding: var(--space-5) 0 0;
    }
    li::after {
      inset: 0.5625rem 0 auto 0.75rem;
      width: auto;
      height: 2px;
    }
  }
</style>
