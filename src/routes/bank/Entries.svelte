<!-- @component The transactions, newest first, each with a type that can be corrected. -->
<script lang="ts">
  import { reasonOf, typeInWords } from '$lib/borrowing/payers.ts';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Paged from '$lib/ui/Paged.svelte';
  import Tabs from '$lib/ui/Tabs.svelte';
  import TextField from '$lib/ui/TextField.svelte';
  import { formatDay, plural } from '$lib/ui/format.ts';
  import { formatMoney } from '../../domain/money.ts';
  import type { Statement } from '../../domain/statement.ts';
  import { classOf, TRANSACTION_TYPES, type TransactionType } from '../../domain/transaction.ts';
  import type { Desk } from './desk.svelte.ts';
  import { matching, othersLike, VIEWS } from './finding.ts';

  let { desk, statement }: { desk: Desk; statement: Statement } = $props();
  let view = $state(VIEWS[0]!);
  let search = $state('');
  let corrected = $state<number>();
  const { transactions } = $derived(statement);
  const positions = $derived(matching(transactions, view, search));
  const alike = $derived(corrected === undefined ? [] : othersLike(transactions, corrected));

  function correct(position: number, type: string): void {
    desk.correct([position], type as TransactionType);
    corrected = position;
  }
</script>

<Card
  title="Check the types"
  lead="Only salary, pension and business count as income. What was unclear does not."
>
  <div class="columns narrow filters">
    <TextField label="Search" type="search" bind:value={search} />
    <Tabs label="Which entries" options={VIEWS} bind:value={view} />
  </div>
  {#key `${view} ${search}`}
    <Paged items={positions} noun="entries">
      {#snippet children(shown)}
        <ul class="plain small">
          {#each shown as position (position)}
            {@const transaction = transactions[position]!}
            {@const { timestamp, description, amount, type } = transaction}
            <li>
              <div class="words">
                {description || 'No description'}
                <p class="muted">{formatDay(timestamp)} · {reasonOf(transaction)}</p>
              </div>
              <span class={['number', { income: classOf(type) === 'income' }]}>
                {formatMoney(BigInt(amount), statement.currency)}
              </span>
              <select
                aria-label="Type of {description} on {formatDay(timestamp)}"
                value={type}
                onchange={({ currentTarget }) => correct(position, currentTarget.value)}
              >
                {#each TRANSACTION_TYPES as option (option)}
                  <option value={option}>{typeInWords(option)}</option>
                {/each}
              </select>
              {#if position === corrected && alike.length > 0}
                <div class="alike">
                  <Button small onclick={() => desk.correct(alike, type)}>
                    Change {plural(alike.length, 'similar transaction')} too
                  </Button>
                </div>
              {/if}
            </li>
          {:else}
            <li class="muted">No entries match.</li>
          {/each}
        </ul>
      {/snippet}
    </Paged>
  {/key}
</Card>

<style>
  .filters {
    --column: 16rem;
    align-items: end;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto 10rem;
    align-items: center;
    gap: var(--space-2) var(--space-4);
    padding-block: var(--space-2);
    border-bottom: 1px solid var(--line);
  }
  .words {
    overflow-wrap: anywhere;
  }
  .income {
    color: var(--good);
    font-weight: 650;
  }
  .alike {
    grid-column: 1 / -1;
    justify-self: end;
  }
  @media (width < 36rem) {
    li {
      grid-template-columns: minmax(0, 1fr) 10rem;
    }
    .words {
      grid-column: 1 / -1;
    }
    .number {
      text-align: start;
    }
  }
</style>
