<script lang="ts">
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import CannotProve from '$lib/operations/CannotProve.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import ConnectWallet from '$lib/session/ConnectWallet.svelte';
  import Page from '$lib/ui/Page.svelte';
  import PolicyBuilder from '$lib/policy/PolicyBuilder.svelte';
  import PolicyPreview from '$lib/policy/PolicyPreview.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { createDeployKey } from '$lib/operations/deploy-keys.ts';
  import { prepareProver } from '$lib/operations/prepare-prover.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { tick, type ComponentProps } from 'svelte';
  import HowYouLend from './HowYouLend.svelte';
  import PublishDialog from './PublishDialog.svelte';
  import TypicalLoan from './TypicalLoan.svelte';
  import WhatYouLend from './WhatYouLend.svelte';
  import { keptDraft, TermsDraft } from './offer-draft.svelte.ts';

  type Review = Omit<ComponentProps<typeof PublishDialog>, 'onclose'>;

  const terms = new TermsDraft();
  const draft = keptDraft().policy;
  const { market, index } = $derived(session.network);
  const canList = $derived(market !== undefined || index !== undefined);
  let wantsListing = $state(true);
  const register = $derived(wantsListing && canList);
  const token = $derived(terms.asset?.token);
  let review = $state.raw<Review>();
  let key: Review['key'] | undefined;
  const task = new Task();

  $effect(() => {
    // Without a Market, only the listing takes a proof.
    if (session.account && (market || register)) {
      prepareProver({ kind: 'publish', market: market?.address, token });
    }
  });

  $effect(() => {
    if (terms.value && draft.policy) task.problem = undefined;
  });

  async function startReview(form: HTMLFormElement): Promise<void> {
    const [money, policy] = [terms.value, draft.policy];
    if (!money || !policy) {
      await tick();
      form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
      throw new Error(draft.banksError ?? 'Mend the fields that are marked in red.');
    }
    key ??= await createDeployKey(session.network, 'offer');
    review = { ...money, key, register, terms: { ...money.terms, policy } };
  }

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    task.run(() => startReview(event.currentTarget));
  }
</script>

<Page title="New offer" lead="The terms are public, and cannot be changed once you publish.">
  {#snippet actions()}<a class="button" href={resolve('/lend')}>Back to my offers</a>{/snippet}
  <CannotProve />
  <form class="split" onsubmit={submit}>
    <div class="stack loose">
      <WhatYouLend {terms} />
      <HowYouLend {terms} />
      <Card
        title="Who may borrow"
        lead="Borrowers prove this from a signed bank statement. You never see the statement."
      >
        <PolicyBuilder {draft} />
      </Card>
    </div>
    <div class="stack loose summary">
      <TypicalLoan offer={terms.value} />
      <Card title="Your policy">
        <PolicyPreview policy={draft.policy} />
        <hr />
        <Checkbox
          label="List it on the {index && !market ? 'index' : 'Market'}"
          hint={canList
            ? 'So that borrowers find it. Otherwise you share its link, and can list it later.'
            : 'This network has no Market, so you share the offer by its link.'}
          disabled={!canList}
          bind:checked={() => register, (isOn) => (wantsListing = isOn)}
        />
        <Problem message={task.problem} />
        {#if session.account}
          <Button type="submit" variant="primary" busy={task.busy}>Review offer</Button>
        {:else}
          <ConnectWallet />
        {/if}
      </Card>
    </div>
  </form>
</Page>
{#if review}<PublishDialog {...review} onclose={() => (review = undefined)} />{/if}

<style>
  /* The first card scrolls away beside the terms, and the last stays beside the policy. */
  .summary {
    align-self: stretch;
    grid-template-rows: auto 1fr;
    align-items: start;
    align-content: stretch;
  }
  @media (height >= 50rem) {
    .summary > :global(:last-child) {
      position: sticky;
      top: var(--space-4);
    }
  }
</style>
