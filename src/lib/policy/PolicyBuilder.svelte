<!-- @component Edits a `PolicyDraft`. `PolicyPreview` reads the result back. -->
<script lang="ts">
  import { MAX_WINDOW_MONTHS } from '../../domain/limits.ts';
  import { REQUIREMENTS } from '../../domain/policy.ts';
  import { plural } from '../ui/format.ts';
  import type { PolicyDraft } from './policy-draft.svelte.ts';
  import NumberField from '../ui/NumberField.svelte';
  import PolicyBanks from './PolicyBanks.svelte';
  import { PRESETS } from './policy-presets.ts';
  import Presets from '../ui/Presets.svelte';
  import PolicyRequirement from './PolicyRequirement.svelte';
  import SelectField from '../ui/SelectField.svelte';

  const WINDOWS = Array.from({ length: MAX_WINDOW_MONTHS }, (_, i) => ({
    value: i + 1,
    label: plural(i + 1, 'month'),
  }));
  const CURRENCIES = Intl.supportedValuesOf('currency').map((value) => ({ value, label: value }));

  interface Props {
    draft: PolicyDraft;
    /** Leaves out the currency and the banks. */
    hasFixedAccount?: boolean;
  }

  let { draft, hasFixedAccount }: Props = $props();
</script>

<div class="stack loose">
  <Presets legend="Start from a preset" presets={PRESETS} {draft} />
  <fieldset>
    <legend>The account must show</legend>
    {#each REQUIREMENTS as requirement (requirement)}
      <PolicyRequirement {draft} {requirement} />
    {/each}
  </fieldset>
  <div class="columns narrow">
    <SelectField
      label="Look back over"
      options={WINDOWS}
      bind:value={() => draft.months, (months) => draft.setMonths(months)}
      hint="Complete calendar months"
    />
    <NumberField
      label="Ended at most"
      unit="days ago"
      bind:value={() => draft.maxAgeDays, (text) => (draft.maxAgeDays = text)}
      error={draft.maxAge.error}
      hint={(draft.maxAge.value ?? 0) < 31
        ? 'Under 31 days, nobody qualifies late in a month'
        : 'How recent they must be'}
    />
    {#if !hasFixedAccount}<SelectField
        label="Currency"
        options={CURRENCIES}
        bind:value={() => draft.currency, (currency) => (draft.currency = currency)}
        hint="Of the bank account"
      />{/if}
  </div>
  {#if !hasFixedAccount}<PolicyBanks {draft} />{/if}
</div>
