<!-- @component One page of the inbox. Credit histories are read for these requests only. -->
<script lang="ts">
  import { repaymentWords } from '$lib/borrowing/terms-words.ts';
  import Address from '$lib/ui/Address.svelte';
  import Card from '$lib/ui/Card.svelte';
  import CreditHistory from '$lib/history/CreditHistory.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import StandingBadge from '$lib/history/StandingBadge.svelte';
  import { historyBefore } from '$lib/history/credit-history.ts';
  import { formatDate, formatPercent } from '$lib/ui/format.ts';
  import type { Book } from '$lib/session/overview.svelte.ts';
  import { Resource } from '$lib/ui/resource.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { keyOf } from '$lib/history/standings.ts';
  import type { Dealing } from '../../chain/actions.ts';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import { standingAt } from '../../domain/record.ts';
  import { timeMsOfSlot, type ChainClock } from '../../domain/slots.ts';
  import Proved from './Proved.svelte';
  import RequestActions from './RequestActions.svelte';

  let { dealings, book, clock }: { dealings: Dealing[]; book: Book; clock: ChainClock } = $props();
  const histories = new Resource(() =>
    session.client?.histories(dealings.map(({ subject }) => subject)),
  );
  const date = (slot: number): string => formatDate(timeMsOfSlot(slot, clock));
</script>

{#each dealings as dealing (keyOf(dealing))}
  {@const { offer, record, subject } = dealing}
  {@const asset = assetOf(offer)}
  {@const history = histories.value?.get(subject)}
  <Card
    level={3}
    title="Request for {formatAmount(record.requestedNano, asset)}"
    lead="{formatPercent(offer.rateBps)} a year · {repaymentWords(offer)} · dated {date(
      record.requestedSlot,
    )}"
  >
    {#snippet actions()}<StandingBadge standing={standingAt(record, clock.slot)} />{/snippet}
    {#if book.offers.some((one) => one.address === offer.address && !one.isVouched)}
      <Notice tone="warn">
        {offer.market
          ? 'This offer’s Market is not trusted here, and its deployer'
          : 'This offer was not published from this browser. Unless you published it, its deployer'}
        may have made all of this up.
      </Notice>
    {/if}
    <div class="columns">
      <Proved {dealing} {clock} />
      <div class="stack tight">
        <h4>Credit history</h4>
        {#if histories.problem}
          <Problem message={histories.problem} onretry={histories.reload} />
        {:else if history}
          <CreditHistory
            dealings={historyBefore(dealing, history)}
            banks={[record.bank, ...offer.policy.banks]}
            nowSlot={clock.slot}
          />
        {:else}
          <p class="muted small" data-loading>Reading it from the chain…</p>
        {/if}
      </div>
    </div>
    <p class="row muted small">
      <span>Pseudonym <Address address={subject} /></span>
      <span>Wallet <Address address={record.borrower} /></span>
    </p>
    <hr />
    {#if record.stage === 'offered'}
      <p class="small">
        You offered {formatAmount(record.offeredNano, asset)}. They can accept until {date(
          record.deadlineSlot,
        )}.
      </p>
    {/if}
    <RequestActions {dealing} {book} {clock} />
  </Card>
{/each}

<style>
  .columns {
    --column: 16rem;
    column-gap: var(--space-5);
  }
</style>
