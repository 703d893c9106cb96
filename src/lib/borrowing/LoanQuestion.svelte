<!-- @component The lender's further question, and whether the user's statement can answer it. -->
<script lang="ts">
  import type { Policy } from '../../domain/policy.ts';
  import type { Assessment } from '../policy/assessment.ts';
  import Notice from '../ui/Notice.svelte';
  import { formatList } from '../ui/format.ts';
  import { bankName } from '../session/names.ts';
  import { windowWords } from '../policy/policy-words.ts';
  import Verdicts from './Verdicts.svelte';

  let {
    question,
    assessment,
  }: { question: Policy | undefined; assessment: Assessment | undefined } = $props();
</script>

{#if question}
  <div class="question stack tight">
    <p>
      <strong>The lender asks for one more proof</strong>, over {windowWords(question)} at
      {formatList(question.banks.map(bankName), 'disjunction')}:
    </p>
    <Verdicts policy={question} {assessment} />
    {#if !assessment}<p class="muted small">Connect your bank to answer.</p>{/if}
  </div>
{:else}
  <Notice tone="warn">
    The lender’s question is not a valid policy, so it can only be declined.
  </Notice>
{/if}

<style>
  .question {
    padding: var(--space-4);
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
