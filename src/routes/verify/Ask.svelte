<!-- @component The verifier's side: write a policy, hand out its link, and check what comes back. -->
<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import PolicyBuilder from '$lib/policy/PolicyBuilder.svelte';
  import PolicySentence from '$lib/policy/PolicySentence.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import TextField from '$lib/ui/TextField.svelte';
  import { PolicyDraft } from '$lib/policy/policy-draft.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import { Task } from '$lib/ui/task.svelte.ts';
  import { newProofRequest } from '../../portable/formats.ts';
  import Check from './Check.svelte';
  import RequestList from './RequestList.svelte';
  import { Requests } from './requests.svelte.ts';

  const draft = new PolicyDraft({ banks: session.network.banks.map(({ publicKey }) => publicKey) });
  const requests = new Requests();
  const task = new Task();
  let verifier = $state('');
  let list = $state<HTMLElement>();
  void task.run(() => requests.load());

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void task.run(async () => {
      if (!draft.policy)
        throw new Error(draft.banksError ?? 'Mend the fields that are marked in red.');
      await requests.add(newProofRequest(draft.policy, verifier));
      list?.focus();
    });
  }
</script>

<div class="split">
  <Card title="1. Say what must be proved">
    <form class="stack loose" onsubmit={submit}>
      <TextField
        label="Your name"
        hint="As the person you ask knows you. They see it before they sign, and it is part of their proof."
        bind:value={verifier}
      />
      <PolicyBuilder {draft} />
      {#if draft.policy}<Notice tone="neutral">
          <PolicySentence policy={draft.policy} />
        </Notice>{/if}
      <Problem message={task.problem} />
      <Button type="submit" variant="primary" busy={task.busy}>Make a request link</Button>
    </form>
  </Card>
  <div class="stack loose" tabindex="-1" bind:this={list}>
    <Card
      title="2. Send the link"
      lead="Make one for each person: its challenge is what keeps old proofs out."
    >
      <RequestList
        requests={requests.all}
        onremove={(request) => task.run(() => requests.remove(request))}
      />
    </Card>
    <Card title="3. Check the answer"><Check requests={requests.all} /></Card>
  </div>
</div>

<style>
  [tabindex]:focus {
    outline: none;
  }
</style>
