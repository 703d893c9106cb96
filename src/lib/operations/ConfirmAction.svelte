<!-- @component The last look before any action: its checks and its price come before any proof. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { callsOf, purposeOf } from '../../chain/versions.ts';
  import type { Intent, Quote } from '../../chain/client-types.ts';
  import { provingProblem } from '$lib/operations/proving-problem.ts';
  import { prepareProver } from './prepare-prover.ts';
  import { Resource } from '../ui/resource.svelte.ts';
  import { session } from '../session/session.svelte.ts';
  import { Task } from '../ui/task.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Facts from '../ui/Facts.svelte';
  import Notice from '../ui/Notice.svelte';
  import Fees from './Fees.svelte';
  import PermissionsNote from './PermissionsNote.svelte';
  import Problem from '../ui/Problem.svelte';

  interface Props {
    title: string;
    confirmLabel: string;
    /** Undefined while a field has an error. */
    intent: Intent | undefined;
    /** False while the user still has something to acknowledge. */
    isAllowed?: boolean;
    wide?: boolean;
    onclose: () => void;
    onstart?: () => void;
    children: Snippet<[Quote | undefined]>;
    /** `Fact`s to show above the fees. */
    figures?: Snippet<[Quote]>;
  }

  const LOCKS_AN_ACCOUNT: Intent['kind'][] = ['publish', 'request', 'borrow', 'accept'];
  const TYPING_PAUSE_MS = 200;
  let {
    intent,
    isAllowed = true,
    onclose,
    onstart,
    children,
    figures,
    confirmLabel,
    ...dialog
  }: Props = $props();

  const quote = new Resource(
    () => {
      const [asked, client] = [intent, session.client];
      void session.account;
      if (!asked || !client) return undefined;
      const paused = new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
      return paused.then(() => (asked === intent ? client.quote(asked) : undefined));
    },
    () => [intent, session.client, session.account],
  );
  const needsProof = $derived(quote.value && callsOf(quote.value.action).length > 0);
  const cannotProve = $derived(needsProof ? provingProblem() : undefined);
  const isChecking = $derived(intent && !quote.value && !quote.problem);
  const canStart = $derived(intent && isAllowed && !quote.problem && !cannotProve);
  const starting = new Task();

  $effect(() => {
    if (needsProof) prepareProver(purposeOf(quote.value!.action));
  });

  function start(event: SubmitEvent): void {
    event.preventDefault();
    if (!canStart || !quote.value) return;
    starting.run(async () => {
      await session.client!.start(intent!);
      onstart?.();
      onclose();
    });
  }
</script>

<Dialog {...dialog} {onclose}>
  <form class="stack" onsubmit={start}>
    {@render children(quote.value)}
    {#if quote.value?.warning}<Notice tone="warn">{quote.value.warning}</Notice>{/if}
    {#if intent && LOCKS_AN_ACCOUNT.includes(intent.kind)}<PermissionsNote />{/if}
    <Facts>
      {#if quote.value}{@render figures?.(quote.value)}{/if}
      <Fees quote={quote.value} />
    </Facts>
    <Problem message={quote.problem} onretry={quote.reload} />
    <Problem message={cannotProve ?? starting.problem} />
    <div class="row end">
      <Button onclick={onclose}>Not now</Button>
      <Button
        type="submit"
        variant="primary"
        disabled={!canStart}
        busy={isChecking || starting.busy}
      >
        {confirmLabel}
      </Button>
    </div>
  </form>
</Dialog>

<style>
  .end {
    justify-content: end;
  }
</style>
