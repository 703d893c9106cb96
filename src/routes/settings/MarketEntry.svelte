<!-- @component A Market's address, and its entry to copy. -->
<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import type { MarketLocation } from '../../chain/network.ts';
  import { marketEntry } from './market-entry.ts';

  let { market, label }: { market: MarketLocation; label: string } = $props();
</script>

<Facts><Fact {label}><Address address={market.address} /></Fact></Facts>
<details>
  <summary>Its entry for config.json</summary>
  <div class="stack tight">
    <p class="muted small">
      Put it into the network’s block, and every visitor uses this Market. Keep a copy: without it
      nobody can check that the Market is genuine.
    </p>
    <pre>{marketEntry(market)}</pre>
    <div><CopyButton text={marketEntry(market)} label="Copy the entry" /></div>
  </div>
</details>

<style>
  pre {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
