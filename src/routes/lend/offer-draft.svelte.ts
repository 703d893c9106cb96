/** An offer while it is being typed. */
import { PolicyDraft } from '$lib/policy/policy-draft.svelte.ts';
import { session, type Network } from '$lib/session/session.svelte.ts';
import { Resource } from '$lib/ui/resource.svelte.ts';
import { typedAmount, typedCount, typedDays, typedPercent, type Typed } from '$lib/ui/typed.ts';
import { MINA, tokenAsset, type Asset } from '../../domain/asset.ts';
import { isAddress } from '../../domain/keys.ts';
import { MAX_INSTALMENTS, MAX_LOAN_NANO, MAX_OPEN_LOANS } from '../../domain/limits.ts';
import { MAX_RATE_BPS, MAX_TERM_DAYS } from '../../domain/limits.ts';
import type { LoanTerms } from '../../domain/offer.ts';
import { PLANS, scheduleProblem, type Plan } from './repayment-plans.ts';

export const OTHER_TOKEN = 'other';

export interface DraftedOffer {
  asset: Asset;
  depositNano: bigint;
  terms: Omit<LoanTerms, 'lender' | 'anchorSlots' | 'policy'>;
}

class KeptDraft {
  readonly policy = new PolicyDraft({ banks: session.network.banks.map((one) => one.publicKey) });
  readonly text = $state({
    /** `MINA`, a listed token's address, or `OTHER_TOKEN`. */
    currency: 'MINA',
    otherToken: '',
    deposit: '10000',
    rate: '8',
    smallest: '100',
    largest: '',
    firstLoan: '500',
    maxOpenLoans: '2',
    ...PLANS[0].text,
  });
}

const kept: Partial<Record<Network['id'], KeptDraft>> = {};

/** It outlives the form, so that a failed publication or a look at another page loses nothing. */
export function keptDraft(): KeptDraft {
  $effect.root(() => void (kept[session.network.id] ??= new KeptDraft()));
  return kept[session.network.id]!;
}

/** Reads what was typed. Make one while a component starts. */
export class TermsDraft {
  readonly text = keptDraft().text;
  /** Without one, an offer is a single payment in MINA that the lender approves. */
  readonly hasMarket = $derived(session.network.market !== undefined);
  readonly isInstant = $derived(this.hasMarket && this.text.approval === 'Instant');

  readonly #token = $derived.by(() => {
    const { currency, otherToken } = this.text;
    if (!this.hasMarket || currency === 'MINA') return undefined;
    return currency === OTHER_TOKEN ? otherToken.trim() : currency;
  });
  readonly #read = new Resource(
    () => (void session.revision, this.#token ? session.client?.getToken(this.#token) : undefined),
    () => this.#token,
  );
  readonly tokenError = $derived(
    this.#token === '' || (this.#token && !isAddress(this.#token))
      ? 'Enter the token’s address: 55 characters that start with B62.'
      : this.#read.problem,
  );
  /** Undefined until the chain has said how many decimals an unlisted token has. */
  readonly asset: Asset | undefined = $derived.by(() => {
    if (this.#token === undefined) return MINA;
    if (this.tokenError) return undefined;
    if (this.#read.value?.token === this.#token) return this.#read.value;
    const listed = tokenAsset(this.#token, session.network.tokens ?? []);
    return listed.isKnown ? listed : undefined;
  });

  readonly deposit = $derived(this.#amount(this.text.deposit));
  /** Left empty, it is the whole amount. */
  readonly largest = $derived(
    this.text.largest.trim() === ''
      ? { value: this.deposit.value, error: undefined }
      : this.#amount(this.text.largest),
  );
  readonly smallest = $derived(this.#amount(this.text.smallest, this.largest.value));
  readonly firstLoan = $derived(
    this.#amount(this.text.firstLoan, this.largest.value, this.smallest.value),
  );
  readonly maxOpenLoans = $derived(typedCount(this.text.maxOpenLoans, 'loans', MAX_OPEN_LOANS));
  readonly rate = $derived(typedPercent(this.text.rate, MAX_RATE_BPS));
  readonly term = $derived(typedDays(this.text.term, 1, MAX_TERM_DAYS));
  readonly instalments: Typed<number> = $derived.by(() => {
    const count = typedCount(this.text.instalments, 'payments', MAX_INSTALMENTS);
    const error = count.value && this.term.value && scheduleProblem(this.term.value, count.value);
    return error ? { error } : count;
  });

  /** Undefined while any field has an error. */
  readonly value: DraftedOffer | undefined = $derived.by(() => {
    const [asset, depositNano, minLoanNano] = [this.asset, this.deposit.value, this.smallest.value];
    const [maxLoanNano, rateBps, termDays] = [this.largest.value, this.rate.value, this.term.value];
    if (!asset || !depositNano || !minLoanNano || !maxLoanNano) return;
    if (!termDays || rateBps === undefined) return;
    const terms = { rateBps, termDays, minLoanNano, maxLoanNano };
    if (!this.hasMarket) return { asset, depositNano, terms };

    const [firstLoanNano, maxOpenLoans] = [this.firstLoan.value, this.maxOpenLoans.value];
    const isLimited = this.isInstant && firstLoanNano && maxOpenLoans;
    const instant = isLimited ? { firstLoanNano, maxOpenLoans } : undefined;
    // Even a count of 1 is passed: without it, the client makes an unlisted offer outside the Market.
    const instalments = this.instalments.value;
    if (!instalments || (this.isInstant && !instant)) return;
    return { asset, depositNano, terms: { ...terms, instalments, instant, token: asset.token } };
  });

  apply({ text }: Plan): void {
    Object.assign(this.text, text);
  }

  matches({ text }: Plan): boolean {
    return Object.entries(text).every(([key, typed]) => this.text[key as 'term'] === typed);
  }

  #amount(text: string, most = MAX_LOAN_NANO, least = 1n): Partial<Typed<bigint>> {
    return this.asset ? typedAmount(text, this.asset, { least, most }) : {};
  }
}
