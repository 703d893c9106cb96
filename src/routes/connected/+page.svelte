<!-- @component Where an attester sends the borrower back to, with its answer in the fragment. -->
<script lang="ts">
  import { afterNavigate, goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { collect, leaveFor, visitOf, type Visit } from '$lib/borrowing/attester-visit.ts';
  import Button from '$lib/ui/Button.svelte';
  import Loading from '$lib/ui/Loading.svelte';
  import Page from '$lib/ui/Page.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Task } from '$lib/ui/task.svelte.ts';

  const MAX_ERROR_LENGTH = 300;
  const answer = new URLSearchParams(location.hash.slice(1));
  const visit = visitOf(answer);
  const token = answer.get('token');
  const task = new Task();

  /* eslint-disable svelte/no-navigation-without-resolve -- `from` is an address of this very site. */
  async function fetchAndReturn(from: Visit, token: string): Promise<void> {
    await collect(from, token);
    await goto(from.from, { replaceState: true });
  }
  function retry(): void {
    if (visit && token) void task.run(() => fetchAndReturn(visit, token));
  }

  afterNavigate(({ type }) => {
    if (type !== 'enter') return;
    // The token must not stay in the browser's history.
    void goto(resolve('/connected'), { replaceState: true }).then(retry);
  });
</script>

<Page title="Connect your bank">
  {#if !visit}
    <Problem
      message="This link answers nothing that this browser asked, so it was not used. Connect your bank from an offer."
    />
    <div><a class="button" href={resolve('/borrow')}>See the available loans</a></div>
  {:else if token && !task.problem}
    <Loading label="Fetching your statement and checking its signature…" />
  {:else}
    <Problem
      title="Your bank was not connected"
      message={task.problem ??
        answer.get('error')?.slice(0, MAX_ERROR_LENGTH) ??
        'The attester gave no reason.'}
      onretry={token ? retry : undefined}
    />
    <div class="row">
      <Button
        variant="primary"
        onclick={() => task.run(async () => leaveFor(visit, visit.holder, visit.from))}
      >
        Connect again
      </Button>
      <a class="button" href={visit.from}>Go back</a>
    </div>
  {/if}
</Page>
