<script lang="ts" module>
  const toCents = new Intl.NumberFormat(undefined, {
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
    trailingZeroDisplay: 'stripIfInteger',
  });
  /** For what would otherwise round to nothing. */
  const toDigits = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 2 });
</script>

<!-- @component Money at a glance: to two places, with the exact amount on hover. -->
<script lang="ts">
  import { formatAmount, type Asset } from '../../domain/asset.ts';
  import { toDecimal } from '../../domain/money.ts';

  /** `nano` counts the asset's smallest unit. */
  let { nano, asset }: { nano: bigint; asset: Asset } = $props();
  const exact = $derived(toDecimal(nano, asset.decimals));
  const rounded = $derived((Math.abs(Number(exact)) < 0.1 ? toDigits : toCents).format(exact));
</script>

<data value={String(nano)} title={formatAmount(nano, asset)}>{rounded} {asset.symbol}</data>
