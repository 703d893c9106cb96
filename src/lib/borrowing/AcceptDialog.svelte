<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import ConfirmAction from '../operations/ConfirmAction.svelte';
  import LoanCost from './LoanCost.svelte';

  let { dealing, onclose }: { dealing: Dealing; onclose: () => void } = $props();
  const { offer, record } = $derived(dealing);
</script>

<ConfirmAction
  wide
  title="Accept {formatAmount(record.offeredNano, assetOf(offer))}"
  confirmLabel="Accept the loan"
  intent={{ kind: 'accept', dealing }}
  {onclose}
>
  {#snippet children(quote)}
    <LoanCost {offer} amountNano={record.offeredNano} {quote} />
  {/snippet}
</ConfirmAction>
