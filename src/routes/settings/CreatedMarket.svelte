<!-- @component A Market that this browser created, and is not using. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Loaded from '$lib/ui/Loaded.svelte';
  import { Resource } from '$lib/ui/resource.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { untrack } from 'svelte';
  import type { Operation } from '../../chain/client-types.ts';
  import MarketEntry from './MarketEntry.svelte';

  let { operation }: { operation: Operation } = $props();
  const created = new Resource(() => session.client?.marketCreatedBy(untrack(() => operation)));
</script>

<hr />
<Loaded resource={created} label="Checking the Market that you created…">
  {#snippet children(market)}
    <MarketEntry {market} label="Created by you" />
    <div>
      <Button variant="primary" onclick={() => session.useMarket(market)}>Use this Market</Button>
    </div>
  {/snippet}
</Loaded>
