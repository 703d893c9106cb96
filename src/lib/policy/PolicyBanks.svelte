<script lang="ts">
  import { isAddress, shortAddress } from '../../domain/keys.ts';
  import { MAX_BANKS } from '../../domain/limits.ts';
  import type { PolicyDraft } from './policy-draft.svelte.ts';
  import { bankName } from '../session/names.ts';
  import { session } from '../session/session.svelte.ts';
  import Button from '../ui/Button.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Problem from '../ui/Problem.svelte';
  import TextField from '../ui/TextField.svelte';
  import { capitalise } from '../ui/format.ts';

  let { draft }: { draft: PolicyDraft } = $props();
  let typed = $state('');
  let error = $state<string>();
  /** Unticked banks stay in the list. */
  let dropped = $state<string[]>([]);
  const known = $derived(session.network.banks.map(({ publicKey }) => publicKey));
  const listed = $derived([...new Set([...known, ...[...draft.banks, ...dropped].sort()])]);

  function hintFor(bank: string): string | undefined {
    const attester = session.network.attesters.find(({ publicKey }) => publicKey === bank);
    if (!attester) return known.includes(bank) ? shortAddress(bank) : undefined;
    return `An attester, and not the bank itself: it reads the borrower’s account through open banking, and judges what is income. You see no transaction. A borrower can start afresh with another account. ${new URL(attester.url).host}, ${shortAddress(bank)}`;
  }

  function trust(bank: string, isTrusted: boolean): void {
    const others = draft.banks.filter((other) => other !== bank);
    draft.banks = isTrusted ? [...others, bank] : others;
    if (!isTrusted) dropped.push(bank);
  }

  function add(event: Event): void {
    event.preventDefault();
    const bank = typed.trim();
    error = isAddress(bank) ? undefined : 'This is not a public key. It starts with B62.';
    if (error) return;
    trust(bank, true);
    typed = '';
  }
</script>

<fieldset class="stack tight">
  <legend>Banks you trust</legend>
  <p class="muted small">
    Up to {MAX_BANKS}. A proof is only as true as the statement that the bank signed.
  </p>
  {#each listed as bank (bank)}
    <Checkbox
      label={capitalise(bankName(bank))}
      hint={hintFor(bank)}
      bind:checked={() => draft.banks.includes(bank), (isOn) => trust(bank, isOn)}
    />
  {/each}
  <Problem message={draft.banksError} />
  <details open={known.length === 0}>
    <summary class="small">Add a bank by its key</summary>
    <div class="stack tight">
      <TextField
        label="The bank’s public key"
        placeholder="B62…"
        bind:value={typed}
        {error}
        onkeydown={(event) => event.key === 'Enter' && add(event)}
      />
      <div><Button small icon="plus" onclick={add}>Add bank</Button></div>
    </div>
  </details>
</fieldset>
