<script lang="ts">
  import { REQUIREMENT_NAMES, type Requirement } from '../../domain/policy.ts';
  import type { PolicyDraft } from './policy-draft.svelte.ts';
  import Checkbox from '../ui/Checkbox.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import { capitalise } from '../ui/format.ts';

  const WORDS: Record<Requirement, { hint: string; label: string; unit?: string }> = {
    regularIncome: {
      hint: 'Salary, pension or business income, month by month',
      label: 'Least monthly income',
    },
    averageIncome: { hint: 'The same income, averaged', label: 'Least average income' },
    averageBalance: {
      hint: 'The mean of each day’s closing balance',
      label: 'Least average balance',
    },
    overdraftDays: {
      hint: 'Days that close below zero',
      label: 'Most days overdrawn',
      unit: 'days',
    },
    debtRatio: {
      hint: 'Debt payments as a share of income',
      label: 'Highest debt ratio',
      unit: '%',
    },
  };

  let { draft, requirement }: { draft: PolicyDraft; requirement: Requirement } = $props();
  const { hint, label, unit } = $derived(WORDS[requirement]);
  const isRequired = $derived(draft.required.includes(requirement));
  const counts = $derived(
    Array.from({ length: draft.months }, (_, i) => ({
      value: i + 1,
      label: `${i + 1} of ${draft.months}`,
    })),
  );

  function require(isOn: boolean): void {
    const others = draft.required.filter((other) => other !== requirement);
    draft.required = isOn ? [...others, requirement] : others;
  }
</script>

<div class="requirement columns">
  <Checkbox
    label={capitalise(REQUIREMENT_NAMES[requirement])}
    {hint}
    bind:checked={() => isRequired, require}
  />
  {#if isRequired}
    <div class="bounds">
      <NumberField
        {label}
        unit={unit ?? draft.currency}
        bind:value={() => draft.bounds[requirement], (text) => (draft.bounds[requirement] = text)}
        error={draft.boundOf(requirement).error}
      />
      {#if requirement === 'regularIncome'}
        <SelectField
          label="In months"
          options={counts}
          bind:value={() => draft.inMonths, (count) => (draft.inMonths = count)}
        />
      {/if}
    </div>
  {/if}
</div>

<style>
  .requirement {
    --column: 17rem;
    align-items: start;
    row-gap: var(--space-2);
    padding-block: var(--space-3);
    border-top: 1px solid var(--line);
  }
  .bounds {
    display: grid;
    grid-auto-flow: column;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-columns: 7.5rem;
    gap: var(--space-3);
  }
</style>
