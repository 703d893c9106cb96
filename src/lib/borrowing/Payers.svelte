<!-- @component Income, other money in and debt payments, by the other party, each with its reason. -->
<script lang="ts">
  import Paged from '$lib/ui/Paged.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import { formatDay, plural } from '$lib/ui/format.ts';
  import { formatMoney } from '../../domain/money.ts';
  import type { Transaction } from '../../domain/transaction.ts';
  import { PAYER_VIEWS, payersOf } from './payers.ts';

  let { transactions, currency }: { transactions: Transaction[]; currency: string } = $props();
  let view = $state('Counted');
  const payers = $derived(payersOf(transactions.filter(PAYER_VIEWS[view]!)));
</script>

<Tabs label="By payer" options={Object.keys(PAYER_VIEWS)} bind:value={view} />
{#key view}
  <Paged items={payers} size={6} noun="parties">
    {#snippet children(shown)}
      <ul class="plain small">
        {#each shown as { name, totalMinor, verdicts, entries } (entries[0])}
          <li>
            <p class="line">
              <strong>{name}</strong>
              <strong class="number">{formatMoney(totalMinor, currency)}</strong>
            </p>
            {#each verdicts as verdict (verdict)}<p class="muted">{verdict}</p>{/each}
            <details>
              <summary>{plural(entries.length, 'payment')}</summary>
              <Paged items={entries} size={12} noun="payments">
                {#snippet children(payments)}
                  <div>
                    {#each payments as payment (payment)}
                      <p class="line">
                        <span>{formatDay(payment.timestamp)} · {payment.description}</span>
                        <span class="number">{formatMoney(BigInt(payment.amount), currency)}</span>
                      </p>
                    {/each}
                  </div>
                {/snippet}
              </Paged>
            </details>
          </li>
        {:else}
          <li class="muted">None.</li>
        {/each}
      </ul>
    {/snippet}
  </Paged>
{/key}

<style>
  li {
    padding-block: var(--space-2);
    overflow-wrap: anywhere;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--space-4);
  }
</style>
