<script lang="ts">
  import Page from '$lib/ui/Page.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import Backup from './Backup.svelte';
  import CheckUp from './CheckUp.svelte';
  import IndexSettings from './IndexSettings.svelte';
  import MarketSettings from './MarketSettings.svelte';
  import NetworkSettings from './NetworkSettings.svelte';
  import ProverSettings from './ProverSettings.svelte';
  import ResetSandbox from './ResetSandbox.svelte';
  import StoredData from './StoredData.svelte';
</script>

<Page title="Settings" lead="Everything here is kept in this browser, and nowhere else.">
  <div class="columns">
    <div class="stack">
      <NetworkSettings />
      <MarketSettings />
      <IndexSettings />
      {#if session.network.isSandbox}<ResetSandbox />{/if}
    </div>
    <div class="stack">
      <StoredData />
      <Backup />
      <ProverSettings />
      <CheckUp />
    </div>
  </div>
</Page>

<style>
  .columns > div {
    align-self: start;
  }
</style>
