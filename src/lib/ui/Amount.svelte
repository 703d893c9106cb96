<script lang="ts" module>
  const format = new Intl.NumberFormat(undefined, {
    maximumFractionDigits: 2,
    maximumSignificantDigits: 2,
    roundingPriority: 'morePrecision',
    minimumSignificantDigits: 1,
  });
</script>

<!-- @component Money at a glance: to two places, with the exact amount on hover. -->
<script lang="ts">
  import { formatAmount, type Asset } from '../../domain/asset.ts';
  import { toDecimal } from '../../domain/money.ts';

  /** `nano` counts the asset's smallest unit. */
  let { nano, asset }: { nano: bigint; asset: Asset } = $props();
  const rounded = $derived(format.format(toDecimal(nano, asset.decimals)));
</script>

<data value={String(nano)} title={formatAmount(nano, asset)}>{rounded} {asset.symbol}</data>
