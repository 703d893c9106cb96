<!-- @component One figure of many records, as a total for each currency: `5 MINA and 20 USD`. -->
<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import { sum } from '../../domain/integers.ts';
  import Amount from '../ui/Amount.svelte';
  import { byCurrency } from './dues.ts';

  let { dealings, nanoOf }: { dealings: Dealing[]; nanoOf: (one: Dealing) => bigint } = $props();
  const groups = $derived(byCurrency(dealings, ({ offer }) => offer));
  const joint = (i: number): string => (i === 0 ? '' : i === groups.length - 1 ? ' and ' : ', ');
</script>

{#each groups as [asset, group], i (asset.token ?? '')}
  {joint(i)}<Amount nano={sum(group.map(nanoOf))} {asset} />
{/each}
