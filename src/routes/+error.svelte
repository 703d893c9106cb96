<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import Empty from '$lib/ui/Empty.svelte';
  import Page from '$lib/ui/Page.svelte';

  const isMissing = $derived(page.status === 404);
</script>

<Page title={isMissing ? 'No such page' : 'Something went wrong'}>
  <Empty
    icon="alert"
    title={isMissing ? 'Nothing is at this address' : 'This page could not be shown'}
    text={isMissing ? 'Check that the link was copied whole.' : 'Reload to try again.'}
  >
    <a class="button" href={resolve('/')}>Go to the home page</a>
  </Empty>
</Page>
