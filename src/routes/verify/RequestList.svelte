<script lang="ts">
  import Button from '$lib/ui/Button.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Empty from '$lib/ui/Empty.svelte';
  import PolicySentence from '$lib/policy/PolicySentence.svelte';
  import { downloadJson } from '$lib/ui/download.ts';
  import { formatDateTime } from '$lib/ui/format.ts';
  import type { KeptRequest } from '$lib/policy/proof-requests.ts';
  import { verifierOf } from '../../portable/formats.ts';
  import { linkTo } from './requests.svelte.ts';

  interface Props {
    requests: KeptRequest[];
    onremove: (request: KeptRequest) => void;
  }

  let { requests, onremove }: Props = $props();
</script>

{#each requests as request (request.challenge)}
  <article class="stack tight small">
    <h3>Request of {formatDateTime(request.madeAtMs)}</h3>
    {#if verifierOf(request)}<p>In the name of {verifierOf(request)}.</p>{/if}
    <PolicySentence policy={request.policy} />
    <div class="row">
      <CopyButton text={linkTo(request)} label="Copy link" />
      <a href={linkTo(request)} rel="external">Open it</a>
      <Button small variant="quiet" onclick={() => onremove(request)}>Delete</Button>
    </div>
    <details>
      <summary>For the command line</summary>
      <p>Challenge: <code>{request.challenge}</code></p>
      <Button small icon="download" onclick={() => downloadJson('policy.json', request.policy)}>
        Save the policy
      </Button>
    </details>
  </article>
{:else}
  <Empty title="No request yet" text="Its link will appear here." />
{/each}
