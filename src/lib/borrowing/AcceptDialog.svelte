<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { interestNanoUp } from '../../domain/interest.ts';
  import { formatMina } from '../../domain/asset.ts';
  import { DAYS_FROM_LATE_TO_DEFAULT } from '../../domain/record.ts';
  import { SLOTS_PER_DAY, timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
  import ConfirmAction from '../operations/ConfirmAction.svelte';
  import Fact from '../ui/Fact.svelte';
  import Facts from '../ui/Facts.svelte';
  import { formatDate, formatPercent, plural } from '../ui/format.ts';

  interface Props {
    dealing: Dealing;
    clock: ChainClock;
    onclose: () => void;
  }

  let { dealing, clock, onclose }: Props = $props();
  const { rateBps, termDays } = $derived(dealing.offer);
  const { offeredNano } = $derived(dealing.record);
  const interestNano = $derived(interestNanoUp(offeredNano, rateBps, termDays));
  const due = $derived(formatDate(timeMsOfSlot(clock.slot + termDays * SLOTS_PER_DAY, clock)));
</script>

<ConfirmAction
  title="Accept {formatMina(offeredNano)}"
  confirmLabel="Accept the loan"
  intent={{ kind: 'accept', dealing }}
  {onclose}
>
  <div class="cost">
    <Facts>
      <Fact label="You receive">{formatMina(offeredNano)}</Fact>
      <Fact label="Interest for {plural(termDays, 'day')}">
        {formatMina(interestNano)}
      </Fact>
      <Fact total label="You repay by {due}">{formatMina(offeredNano + interestNano)}</Fact>
    </Facts>
  </div>
  <p class="muted small">
    Interest is {formatPercent(rateBps)} a year and runs by the day, so repaying early costs less. Each
    repayment has its own network fee. After the due date interest goes on and the loan shows as late;
    {DAYS_FROM_LATE_TO_DEFAULT} days later, as defaulted. Every lender sees that. You owe MINA, whatever
    happens to its price.
  </p>
</ConfirmAction>

<style>
  .cost {
    padding: var(--space-2) var(--space-4);
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
