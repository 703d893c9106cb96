/** An offer while it is being typed. */
import { PolicyDraft } from '$lib/policy/policy-draft.svelte.ts';
import type { Network } from '$lib/session/session.svelte.ts';
import { typedDays, typedMina, typedPercent } from '$lib/ui/typed.ts';
import { MAX_LOAN_NANO, MAX_RATE_BPS, MAX_TERM_DAYS } from '../../domain/limits.ts';

class TermsDraft {
  text = $state({ deposit: '10000', rate: '8', term: '90', smallest: '100', largest: '' });

  readonly deposit = $derived(typedMina(this.text.deposit, { most: MAX_LOAN_NANO }));
  readonly rate = $derived(typedPercent(this.text.rate, MAX_RATE_BPS));
  readonly term = $derived(typedDays(this.text.term, 1, MAX_TERM_DAYS));
  /** Left empty, it is the whole amount. */
  readonly largest = $derived(
    this.text.largest.trim() === ''
      ? { value: this.deposit.value, error: undefined }
      : typedMina(this.text.largest, { most: MAX_LOAN_NANO }),
  );
  readonly smallest = $derived(typedMina(this.text.smallest, { most: this.largest.value }));

  /** Undefined while any field has an error. */
  readonly value = $derived.by(() => {
    const [depositNano, minLoanNano] = [this.deposit.value, this.smallest.value];
    const [maxLoanNano, rateBps, termDays] = [this.largest.value, this.rate.value, this.term.value];
    if (!depositNano || !minLoanNano || !maxLoanNano || !termDays || rateBps === undefined) return;
    return { depositNano, terms: { rateBps, termDays, minLoanNano, maxLoanNano } };
  });
}

interface Drafts {
  terms: TermsDraft;
  draft: PolicyDraft;
}

const kept: Partial<Record<Network['id'], Drafts>> = {};

/** They outlive the form, so that a failed publication or a look at another page loses nothing. */
export function draftsFor({ id, banks }: Network): Drafts {
  $effect.root(() => {
    const keys = banks.map(({ publicKey }) => publicKey);
    kept[id] ??= { terms: new TermsDraft(), draft: new PolicyDraft({ banks: keys }) };
  });
  return kept[id]!;
}
