<script lang="ts">
  import Card from '$lib/ui/Card.svelte';
  import { formatDay } from '$lib/ui/format.ts';
  import { formatBound } from '$lib/policy/policy-words.ts';
  import type { Measures } from '../../domain/measures.ts';
  import type { Policy } from '../../domain/policy.ts';
  import type { SignedStatement } from '../../domain/statement.ts';
  import BalanceChart from './BalanceChart.svelte';
  import type { Guide } from './chart-scale.ts';
  import IncomeChart from './IncomeChart.svelte';
  import IncomeEntries from './IncomeEntries.svelte';

  interface Props {
    statement: SignedStatement;
    policy: Policy;
    measures: Measures;
  }

  let { statement, policy, measures }: Props = $props();
  const { currency, regularIncome, averageIncome, averageBalance, overdraftDays } =
    $derived(policy);
  const guide = (kind: Guide['kind'], name: string, minor: bigint | string | undefined): Guide[] =>
    minor === undefined
      ? []
      : [{ kind, minor: BigInt(minor), label: `${name} ${formatBound(minor, currency)}` }];
</script>

<Card
  title="Your figures"
  lead="{formatDay(measures.from)} to {formatDay(measures.to)}. Only you can see this."
>
  <IncomeChart
    {measures}
    {currency}
    neededMinor={regularIncome && BigInt(regularIncome.atLeast)}
    guides={[
      ...guide('threshold', 'Needed in a month:', regularIncome?.atLeast),
      ...guide('second-threshold', 'Needed on average:', averageIncome?.atLeast),
      ...guide('own', 'Your average:', averageIncome && measures.averageIncome),
    ]}
  />
  <IncomeEntries {statement} {measures} />
  <hr />
  <BalanceChart
    {measures}
    {currency}
    guides={[
      ...guide('threshold', 'Needed on average:', averageBalance?.atLeast),
      ...guide('second-threshold', 'Overdrawn below', overdraftDays && 0n),
      ...guide('own', 'Your average:', measures.averageBalance),
    ]}
  />
</Card>
