<!-- @component One request or loan, as its borrower sees it. -->
<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import type { Dealing } from '../../chain/actions.ts';
  import { isDueSoon } from '../../chain/operations/delay.ts';
  import { shortAddress } from '../../domain/keys.ts';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import { standingAt } from '../../domain/record.ts';
  import type { ChainClock } from '../../domain/slots.ts';
  import AssetNotice from './AssetNotice.svelte';
  import Card from '../ui/Card.svelte';
  import Notice from '../ui/Notice.svelte';
  import StandingBadge from '../history/StandingBadge.svelte';
  import { formatPercent } from '../ui/format.ts';
  import { lenderName } from '../session/names.ts';
  import { operationOn } from '../session/overview.svelte.ts';
  import { session } from '../session/session.svelte.ts';
  import { isLive } from '../history/standings.ts';
  import { statements } from '../session/statements.svelte.ts';
  import LoanFigures from './LoanFigures.svelte';
  import LoanQuestion from './LoanQuestion.svelte';
  import RepayActions from './RepayActions.svelte';
  import RequestActions from './RequestActions.svelte';
  import { repaymentWords } from './terms-words.ts';
  import Timeline from './Timeline.svelte';
  import { ownAssessment } from './own-assessment.ts';

  let { dealing, clock }: { dealing: Dealing; clock: ChainClock } = $props();
  const { offer, record, subject } = $derived(dealing);
  const asset = $derived(assetOf(offer));
  const amount = $derived(formatAmount(record.offeredNano || record.requestedNano, asset));
  const isPending = $derived(isLive(dealing, clock.slot) && record.stage !== 'active');
  const isMine = $derived(record.borrower === session.account);
  const operation = $derived(operationOn(offer, subject));
  const statement = $derived(statements.of(session.account));
  const question = $derived(record.stage === 'more-asked' ? record.extraPolicy : undefined);
  const assessment = $derived(
    question && statement?.subject.publicKey === subject
      ? ownAssessment(offer, question)
      : undefined,
  );
</script>

<Card
  level={3}
  title="{amount} from {lenderName(offer.lender) ?? shortAddress(offer.lender)}"
  lead="{formatPercent(offer.rateBps)} a year, in {repaymentWords(offer)}"
>
  {#snippet actions()}
    <StandingBadge standing={standingAt(record, clock.slot)} />
    {#if page.route.id !== '/offer'}
      <a class="small" href={resolve(`/offer?address=${offer.address}`)}>See the offer</a>
    {/if}
  {/snippet}
  {#if dealing.doubt}
    <Notice tone="neutral" title="Other lenders will not count this record">{dealing.doubt}</Notice>
  {/if}
  {#if operation && isDueSoon(operation, clock.slot)}
    <Notice tone="warn" title="Your repayment is not in a block yet">
      A payment is due soon, and is late unless it lands by then. Keep this page open. If it is held
      up, raise its fee under <a href={resolve('/activity')}>Activity</a>.
    </Notice>
  {/if}
  {#if isLive(dealing, clock.slot) && page.route.id !== '/offer'}<AssetNotice {asset} />{/if}
  <LoanFigures {dealing} {clock} />
  <Timeline {dealing} {clock} />
  {#if record.stage === 'more-asked'}<LoanQuestion {question} {assessment} />{/if}
  {#if isPending && offer.status === 'closed'}
    <Notice tone="warn">The lender has closed this offer, so it pays out no more loans.</Notice>
  {/if}
  {#if record.stage === 'requested' && lenderName(offer.lender)}
    <p class="muted small">
      In the sandbox you are the lender too: become {lenderName(offer.lender)} at the top, and decide
      under Lend.
    </p>
  {/if}
  {#if isPending && !isMine}
    <Notice>
      You asked from another wallet, {shortAddress(record.borrower)}. Switch to it to go on.
    </Notice>
  {:else if isPending}
    <RequestActions {dealing} answer={assessment?.qualifies ? statement : undefined} />
  {:else if record.stage === 'active'}
    <RepayActions {dealing} {clock} />
  {/if}
</Card>
