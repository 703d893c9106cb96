<script lang="ts">
  import type { Dealing } from '../../chain/actions.ts';
  import type { Policy } from '../../domain/policy.ts';
  import type { SignedStatement } from '../../domain/statement.ts';
  import ConfirmAction from '../operations/ConfirmAction.svelte';
  import Notice from '../ui/Notice.svelte';
  import { formatList, plural } from '../ui/format.ts';
  import { allRequirementWords } from '../policy/policy-words.ts';
  import Disclosure from './Disclosure.svelte';

  interface Props {
    dealing: Dealing;
    question: Policy;
    statement: SignedStatement;
    onclose: () => void;
  }

  let { dealing, question, statement, onclose }: Props = $props();
  const known = $derived(formatList(allRequirementWords(dealing.offer.policy)));
  const { answers } = $derived(dealing.record);
</script>

<ConfirmAction
  wide
  title="Answer the lender’s question"
  confirmLabel="Prove and send"
  intent={{ kind: 'answer', dealing, statement }}
  {onclose}
>
  <Disclosure policy={question} {statement} />
  <Notice tone="warn" title="Each answer narrows down your figures">
    {#if known}The lender already knows that you have {known}.{/if}
    {#if answers > 0}You have also answered {plural(answers, 'earlier question')}.{/if}
    A series of questions can come close to your exact income. You may always decline. That proves nothing,
    though the lender may guess.
  </Notice>
</ConfirmAction>
