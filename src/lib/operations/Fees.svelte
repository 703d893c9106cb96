<!-- @component The `Fact`s of what an action costs in MINA. -->
<script lang="ts">
  import type { Quote } from '../../chain/client-types.ts';
  import { formatMina } from '../../domain/asset.ts';
  import Fact from '../ui/Fact.svelte';
  import { plural } from '../ui/format.ts';

  let { quote }: { quote: Quote | undefined } = $props();
</script>

<Fact label="Network fee">{quote ? formatMina(quote.feeNano) : '–'}</Fact>
{#if quote?.before}
  {@const count = quote.before.length}
  <Fact label="First {plural(count, 'more transaction')}, to clear repaid loans from your file">
    {formatMina(BigInt(count) * quote.feeNano)}
  </Fact>
{/if}
{#if quote?.accountFeeNano}
  {@const forToken = quote.action.opensTokenAccount ? ', your first for this token included' : ''}
  <Fact label="Account fees, paid once{forToken}">{formatMina(quote.accountFeeNano)}</Fact>
{/if}
