<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import CannotProve from '$lib/operations/CannotProve.svelte';
  import Page from '$lib/ui/Page.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { attempt } from '$lib/ui/typed.ts';
  import { decodeProofRequest } from '../../portable/formats.ts';
  import Answer from './Answer.svelte';
  import Ask from './Ask.svelte';

  const fragment = $derived(page.url.hash);
  const linked = $derived(
    fragment.startsWith('#request') ? attempt(() => decodeProofRequest(fragment)) : undefined,
  );
</script>

{#if linked}
  <Page
    title="You are asked for a proof"
    lead="Show that your account meets these requirements, without showing the account. It is free."
  >
    {#snippet actions()}<a class="button" href={resolve('/verify')}>
        Ask for a proof yourself
      </a>{/snippet}
    <CannotProve />
    <Problem message={linked.error} />
    {#if linked.value}
      {#key fragment}<Answer request={linked.value} />{/key}
    {/if}
  </Page>
{:else}
  <Page
    title="Verify"
    lead="Ask anyone to prove their income or balance, as a landlord might. No wallet, no chain and no fee."
  >
    <CannotProve />
    <Ask />
  </Page>
{/if}
