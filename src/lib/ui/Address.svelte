<!-- @component An address or a hash, shortened or named, that can be copied in full. -->
<script lang="ts">
  import { shortAddress } from '../../domain/keys.ts';
  import CopyButton from './CopyButton.svelte';

  let { address, name }: { address: string; name?: string } = $props();
</script>

<span title={address}>
  {#if name}{name}{:else}<code>{shortAddress(address)}</code>{/if}<CopyButton
    compact
    text={address}
    label="Copy {shortAddress(address)}"
  />
</span>

<style>
  span {
    display: inline-block;
  }
</style>
