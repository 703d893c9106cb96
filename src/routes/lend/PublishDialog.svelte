<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import PolicySentence from '$lib/policy/PolicySentence.svelte';
  import type { SavedKey } from '$lib/operations/deploy-keys.ts';
  import { downloadFile } from '$lib/ui/download.ts';
  import { formatPercent, plural } from '$lib/ui/format.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import type { Intent } from '../../chain/client-types.ts';
  import { formatMina } from '../../domain/asset.ts';

  interface Props extends Omit<Extract<Intent, { kind: 'publish' }>, 'kind' | 'deployKey'> {
    key: SavedKey;
    onclose: () => void;
  }

  let { key, terms, depositNano, register, onclose }: Props = $props();
  let hasDownloaded = $state(false);
  let hasSaved = $state(false);

  function download(): void {
    downloadFile(key.fileName, key.text, 'application/json');
    hasDownloaded = true;
  }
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
    Loans of {formatMina(terms.minLoanNano)} to {formatMina(terms.maxLoanNano)}, at
    <strong>{formatPercent(terms.rateBps)} a year</strong> for
    <strong>{plural(terms.termDays, 'day')}</strong>.
  </p>
  <div class="muted small"><PolicySentence policy={terms.policy} /></div>
  <Notice tone="warn">
    Loans have no collateral. A default stays on the borrower’s public history, but nothing forces
    them to pay.
  </Notice>
  {#if !session.network.isSandbox}
    <fieldset class="stack tight">
      <legend>Save the recovery file first</legend>
      <p class="muted small">
        It holds the contract’s key. The key cannot move funds today, but after a hard fork of Mina
        it may be the only way to reach them. Keep it secret.
      </p>
      <div>
        <Button small icon="download" onclick={download}>Download the recovery file</Button>
      </div>
      <Checkbox
        label="I have saved it somewhere safe"
        disabled={!hasDownloaded}
        bind:checked={hasSaved}
      />
    </fieldset>
  {/if}
  {#snippet figures()}
    <Fact total label="Into the contract">{formatMina(depositNano)}</Fact>
  {/snippet}
</ConfirmAction>
