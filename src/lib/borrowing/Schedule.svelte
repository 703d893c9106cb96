<!-- @component A loan's payments, as a table. -->
<script lang="ts">
  import { assetOf } from '../../domain/asset.ts';
  import { MS_PER_DAY } from '../../domain/calendar.ts';
  import type { Offer } from '../../domain/offer.ts';
  import { scheduleOf, type Instalment, type ScheduleTerms } from '../../domain/schedule.ts';
  import Amount from '../ui/Amount.svelte';
  import { formatDate } from '../ui/format.ts';
  import Paged from '../ui/Paged.svelte';

  type Props = {
    terms: ScheduleTerms & Pick<Offer, 'token' | 'asset'>;
    /** The moment of the payout. Without it, days are counted in place of dates. */
    startMs?: number;
  } & ({ amountNano: bigint } | { payments: Instalment[] });

  let { terms, startMs, ...loan }: Props = $props();
  const asset = $derived(assetOf(terms));
  const payments = $derived(
    'payments' in loan ? loan.payments : scheduleOf(terms, loan.amountNano),
  );
</script>

<div class="frame">
  <Paged items={payments} size={12} noun="payments">
    {#snippet children(shown)}
      <table aria-label="Schedule">
        <thead>
          <tr>
            <th scope="col">Due</th>
            <th scope="col">Payment</th>
            <th scope="col">Interest</th>
            <th scope="col" class="left">Loan left</th>
          </tr>
        </thead>
        <tbody>
          {#each shown as { day, amountNano, interestNano, remainingNano } (day)}
            <tr>
              <td>
                {startMs === undefined ? `Day ${day}` : formatDate(startMs + day * MS_PER_DAY)}
              </td>
              <td><strong><Amount nano={amountNano} {asset} /></strong></td>
              <td><Amount nano={interestNano} {asset} /></td>
              <td class="left"><Amount nano={remainingNano} {asset} /></td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/snippet}
  </Paged>
</div>

<style>
  .frame {
    container-type: inline-size;
  }
  :is(th, td):not(:first-child) {
    padding-inline: var(--space-2) 0;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
  @container (width < 28rem) {
    .left {
      display: none;
    }
  }
</style>
