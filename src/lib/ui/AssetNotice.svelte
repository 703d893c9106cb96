<!-- @component Warns of a token that is unknown or cannot move. For any other asset it is empty. -->
<script lang="ts">
  import { nameOfAsset, type Asset } from '../../domain/asset.ts';
  import Notice from './Notice.svelte';

  let { asset }: { asset: Asset } = $props();
</script>

{#if !asset.isKnown}
  <Notice tone="warn" title="This site does not know this token">
    Anyone can make a token and call it USD, so it may be worth nothing, or be hard to buy back. Go
    by its address: <code>{asset.token}</code>
  </Notice>
{/if}
{#if asset.halt === 'paused'}
  <Notice tone="warn" title="The issuer has paused {nameOfAsset(asset)}">
    Nobody can borrow, repay or withdraw it until the issuer resumes it. Interest and due dates run
    on meanwhile.
  </Notice>
{:else if asset.halt === 'unsupported'}
  <Notice tone="warn" title="OCTA cannot move {nameOfAsset(asset)}">
    Its contract is not, or is no longer, the one of Mina’s token standard.
  </Notice>
{/if}
