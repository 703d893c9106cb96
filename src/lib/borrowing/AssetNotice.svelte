<!-- @component Warns of a token that is unknown or cannot move. For any other asset it is empty. -->
<script lang="ts">
  import { nameOfAsset, type Asset } from '../../domain/asset.ts';
  import Notice from '../ui/Notice.svelte';

  let { asset }: { asset: Asset } = $props();
</script>

{#if !asset.isKnown}
  <Notice tone="warn" title="This site does not know this token">
    Anyone can make a token and call it USD. It may be worth nothing, or its issuer may hold all the
    rest, so that a loan can never be repaid and stays overdue, which bars its borrower from every
    instant loan. Go by its address: <code>{asset.token}</code>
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
