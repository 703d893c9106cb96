<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { repaymentWords } from '$lib/borrowing/terms-words.ts';
  import AssetNotice from '$lib/borrowing/AssetNotice.svelte';
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import PolicySentence from '$lib/policy/PolicySentence.svelte';
  import SaveRecoveryFile from '$lib/operations/SaveRecoveryFile.svelte';
  import type { SavedKey } from '$lib/operations/deploy-keys.ts';
  import { formatPercent, plural } from '$lib/ui/format.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import type { Intent } from '../../chain/client-types.ts';
  import { formatAmount, type Asset } from '../../domain/asset.ts';

  interface Props extends Omit<Extract<Intent, { kind: 'publish' }>, 'kind' | 'deployKey'> {
    key: SavedKey;
    asset: Asset;
    onclose: () => void;
  }

  let { key, asset, terms, depositNano, register, onclose }: Props = $props();
  const amount = (nano: bigint): string => formatAmount(nano, asset);
  let hasSaved = $state(false);
</script>

<ConfirmAction
  title="Publish your offer"
  confirmLabel="Publish"
  intent={{ kind: 'publish', deployKey: key.deployKey, terms, depositNano, register }}
  isAllowed={session.network.isSandbox || hasSaved}
  onstart={() => goto(resolve('/lend'))}
  {onclose}
>
  <p>
    Loans of {amount(terms.minLoanNano)} to {amount(terms.maxLoanNano)}, at
    <strong>{formatPercent(terms.rateBps)} a year</strong>:
    <strong>{repaymentWords(terms)}</strong>.
  </p>
  <p>
    {#if terms.instant}
      <strong>It pays out without asking you:</strong> up to {amount(terms.instant.firstLoanNano)}
      to each new customer who meets the policy, has nothing overdue, and would then have at most
      {plural(terms.instant.maxOpenLoans, 'open loan')}.
    {:else}
      You approve each loan by hand.
    {/if}
  </p>
  <div class="muted small"><PolicySentence policy={terms.policy} /></div>
  <Notice tone="warn">
    Loans have no collateral. A default stays on the borrower’s public history, but nothing forces
    them to pay.
  </Notice>
  <AssetNotice {asset} />
  {#if !session.network.isSandbox}
    <SaveRecoveryFile {key} bind:hasSaved>
      It holds the contract’s key. The key cannot move funds today, but after a hard fork of Mina it
      may be the only way to reach them. Keep it secret.
    </SaveRecoveryFile>
  {/if}
  {#snippet figures()}
    <Fact total label="Into the contract">{amount(depositNano)}</Fact>
  {/snippet}
</ConfirmAction>
