<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import TextField from '$lib/ui/TextField.svelte';
  import { withoutCustomPlaces } from '$lib/session/preferences.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { probeNetwork } from './probes.ts';

  let { onsaved }: { onsaved: () => void } = $props();
  const saved = $derived(session.networks.find(({ id }) => id === 'custom'));
  let nodes = $derived(saved?.nodes.join(' ') ?? '');
  let archives = $derived(saved?.archives.join(' ') ?? '');
  const saving = new Task();

  async function save(): Promise<void> {
    const custom = await probeNetwork(nodes, archives);
    const isSameChain = custom.networkId === saved?.networkId;
    const places = isSameChain ? {} : withoutCustomPlaces(session.preferences);
    await session.prefer({ custom, ...places, network: 'custom' });
    onsaved();
  }
</script>

<form class="stack" onsubmit={(event) => (event.preventDefault(), saving.run(save))}>
  <TextField
    label="Node"
    bind:value={nodes}
    placeholder="http://127.0.0.1:8080/graphql"
    hint="Its GraphQL address. Further ones, after a space, are used if it fails."
  />
  <TextField
    label="Archive"
    bind:value={archives}
    hint="Needed to list offers. Leave it empty for octa node, which is its own archive."
  />
  <Problem message={saving.problem} />
  <div class="row">
    <Button type="submit" variant="primary" busy={saving.busy}>Connect</Button>
    {#if session.network.id === 'custom'}
      <span class="muted small" role="status">Using <code>{session.network.networkId}</code></span>
    {/if}
  </div>
</form>
