<script lang="ts" module>
  const format = new Intl.NumberFormat(undefined, {
    maximumFractionDigits: 2,
    maximumSignificantDigits: 2,
    roundingPriority: 'morePrecision',
    minimumSignificantDigits: 1,
  });
</script>

<!-- @component MINA at a glance: to two places, with the exact amount on hover. -->
<script lang="ts">
  import { formatMina } from '../../domain/asset.ts';
  import { MINA_DECIMALS, toDecimal } from '../../domain/money.ts';

  let { nano }: { nano: bigint } = $props();
  const rounded = $derived(format.format(toDecimal(nano, MINA_DECIMALS)));
</script>

<data value={String(nano)} title={formatMina(nano)}>{rounded} MINA</data>
