<script lang="ts">
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import PolicyBuilder from '$lib/policy/PolicyBuilder.svelte';
  import PolicySentence from '$lib/policy/PolicySentence.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { PolicyDraft } from '$lib/policy/policy-draft.svelte.ts';
  import { FURTHER_QUESTION } from '$lib/policy/policy-presets.ts';
  import { untrack } from 'svelte';
  import type { Dealing } from '../../chain/actions.ts';
  import { questionUnder } from '../../domain/question.ts';

  let { dealing, onclose }: { dealing: Dealing; onclose: () => void } = $props();
  // Another bank would give this customer another pseudonym, so only this one can answer.
  const draft = untrack(
    () =>
      new PolicyDraft({ ...dealing.offer.policy, banks: [dealing.record.bank] }, FURTHER_QUESTION),
  );
  const question = $derived(draft.policy && questionUnder(dealing.offer.policy, draft.policy));
</script>

<ConfirmAction
  wide
  title="Ask for one more proof"
  confirmLabel="Send the question"
  intent={draft.policy && { kind: 'ask-for-more', dealing, policy: draft.policy }}
  {onclose}
>
  <p class="muted small">
    The question is public. The borrower is shown what an answer would reveal, and may decline. It
    repeats your offer’s requirements, so that an empty second account cannot answer it.
    {#if dealing.offer.market}The answer also proves your policy again, on the same statement.{/if}
  </p>
  <PolicyBuilder {draft} hasFixedAccount />
  {#if question}<Notice tone="neutral"><PolicySentence policy={question} /></Notice>{/if}
</ConfirmAction>
