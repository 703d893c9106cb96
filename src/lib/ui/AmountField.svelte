<!-- @component A field for an amount of MINA or of a token. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { Asset } from '../../domain/asset.ts';
  import NumberField from './NumberField.svelte';

  type Props = Omit<ComponentProps<typeof NumberField>, 'unit'> & { asset: Asset };

  let { asset, value = $bindable(), ...rest }: Props = $props();
</script>

<NumberField unit={asset.isKnown ? asset.symbol : 'tokens'} bind:value {...rest} />
