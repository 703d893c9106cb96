<!-- @component The holder's side: see what a proof would reveal, make it, and save it as a file. -->
<script lang="ts">
  import { assess } from '$lib/policy/assessment.ts';
  import BankConnection from '$lib/borrowing/BankConnection.svelte';
  import Disclosure from '$lib/borrowing/Disclosure.svelte';
  import Verdicts from '$lib/borrowing/Verdicts.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import PolicySentence from '$lib/policy/PolicySentence.svelte';
  import { session } from '$lib/session/session.svelte.ts';
  import { statements } from '$lib/session/statements.svelte.ts';
  import { verifierOf, type ProofRequest } from '../../portable/formats.ts';
  import Check from './Check.svelte';
  import Prove from './Prove.svelte';
  import { today } from './requests.svelte.ts';

  let { request }: { request: ProofRequest } = $props();
  const { policy } = $derived(request);
  const verifier = $derived(verifierOf(request));
  const statement = $derived(statements.of(session.account));
  const assessment = $derived(statement && assess(statement, policy, { today: today() }));
</script>

{#if verifier}
  <Notice title="This proof is for “{verifier}”">
    Go on only if you are dealing with them yourself: they will take your proof as that of whoever
    hands it in. The name is their own claim.
  </Notice>
{:else}
  <Notice tone="warn" title="This request does not say who is asking">
    Someone may have passed it on, to hand in your proof as their own. Ask for a link with a name.
  </Notice>
{/if}
<BankConnection />
<Card title="What is asked">
  <PolicySentence {policy} />
  <Verdicts {policy} {assessment} />
  {#if assessment && !assessment.qualifies}
    <p class="muted small">Your statement does not meet this request. Nobody has been told.</p>
  {/if}
</Card>
{#if statement && assessment?.qualifies && session.signer}
  <Card title="Your answer">
    <Disclosure {policy} {statement} isPortable />
    {#key statement}<Prove {request} {statement} signer={session.signer} />{/key}
  </Card>
{/if}
<details>
  <summary>Did you make this request yourself? Check an answer to it</summary>
  <div class="stack"><Check requests={[request]} /></div>
</details>
