<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Button from '$lib/ui/Button.svelte';
  import Card from '$lib/ui/Card.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { formatDay } from '$lib/ui/format.ts';
  import { statements } from '$lib/session/statements.svelte.ts';
  import { ownWalletName } from '$lib/session/names.ts';
  import { Task } from '$lib/ui/task.svelte.ts';

  const kept = $derived(statements.holders.flatMap((holder) => statements.of(holder) ?? []));
  const forgetting = new Task();
</script>

<Card
  title="Statements"
  lead="Forgetting one deletes it from this browser. Your loans stay in view, and can be repaid without it."
>
  {#each kept as { holder, from, to } (holder)}
    <div class="row spread">
      <div>
        <Address address={holder} name={ownWalletName(holder)} />
        <p class="muted small">{formatDay(from)} to {formatDay(to)}</p>
      </div>
      <Button
        small
        variant="danger"
        onclick={() => forgetting.run(() => statements.forget(holder))}
      >
        Forget my statement
      </Button>
    </div>
  {:else}
    <p class="muted" role="status">This browser holds no statement.</p>
  {/each}
  <Problem message={forgetting.problem} />
</Card>
