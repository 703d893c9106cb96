<script lang="ts">
  import { resolve } from '$app/paths';
  import Button from '$lib/ui/Button.svelte';
  import CannotProve from '$lib/operations/CannotProve.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import ConnectWallet from '$lib/session/ConnectWallet.svelte';
  import NumberField from '$lib/ui/NumberField.svelte';
  import Page from '$lib/ui/Page.svelte';
  import PolicyBuilder from '$lib/policy/PolicyBuilder.svelte';
  import PolicyPreview from '$lib/policy/PolicyPreview.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { createDeployKey } from '$lib/operations/deploy-keys.ts';

  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { tick, type ComponentProps } from 'svelte';
  import PublishDialog from './PublishDialog.svelte';
  import { draftsFor } from './offer-draft.svelte.ts';

  type Review = Omit<ComponentProps<typeof PublishDialog>, 'onclose'>;

  const { terms, draft } = draftsFor(session.network);
  const hasIndex = $derived(session.network.index !== undefined);
  let wantsIndex = $state(true);
  let review = $state.raw<Review>();
  let key: Review['key'] | undefined;
  const task = new Task();

  async function startReview(form: HTMLFormElement): Promise<void> {
    const [money, policy] = [terms.value, draft.policy];
    if (!money || !policy) {
      await tick();
      form.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
      throw new Error(draft.banksError ?? 'Mend the fields that are marked in red.');
    }
    key ??= await createDeployKey(session.network, 'offer');
    const register = wantsIndex && hasIndex;
    review = { key, register, depositNano: money.depositNano, terms: { ...money.terms, policy } };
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
      <Card title="What you lend">
        <div class="columns narrow">
          <NumberField
            label="Amount to lend"
            unit="MINA"
            hint="Held by the contract"
            bind:value={terms.text.deposit}
            error={terms.deposit.error}
          />
          <NumberField
            label="Interest rate"
            unit="% a year"
            hint="Simple interest, by the day"
            bind:value={terms.text.rate}
            error={terms.rate.error}
          />
          <NumberField
            label="Term"
            unit="days"
            hint="From the day of payout"
            bind:value={terms.text.term}
            error={terms.term.error}
          />
          <NumberField
            label="Smallest loan"
            unit="MINA"
            bind:value={terms.text.smallest}
            error={terms.smallest.error}
          />
          <NumberField
            label="Largest loan"
            unit="MINA"
            hint="If empty, the whole amount"
            bind:value={terms.text.largest}
            error={terms.largest.error}
          />
        </div>
      </Card>
      <Card
        title="Who may ask"
        lead="Borrowers prove this from a signed bank statement. You never see the statement."
      >
        <PolicyBuilder {draft} />
      </Card>
    </div>
    <div class="summary">
      <Card title="Your policy">
        <PolicyPreview policy={draft.policy} />
        <hr />
        <Checkbox
          label="List it on the index"
          hint={hasIndex
            ? 'So that borrowers find it. Otherwise you share its link, and can list it later.'
            : 'This network has no index, so you share the offer by its link.'}
          disabled={!hasIndex}
          bind:checked={() => wantsIndex && hasIndex, (isOn) => (wantsIndex = isOn)}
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
  @media (height >= 50rem) {
    .summary {
      position: sticky;
      top: var(--space-4);
    }
  }
</style>
