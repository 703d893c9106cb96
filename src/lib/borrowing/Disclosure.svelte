<!-- @component What a proof shows, beside what it keeps to this device. -->
<script lang="ts">
  import type { Policy } from '../../domain/policy.ts';
  import { bankOf, type SignedStatement } from '../../domain/statement.ts';
  import { windowEnd } from '../../domain/eligibility.ts';
  import Icon from '../ui/Icon.svelte';
  import Points from '../ui/Points.svelte';
  import { capitalise, formatDay, plural } from '../ui/format.ts';
  import { bankName } from '../session/names.ts';
  import { allRequirementWords } from '../policy/policy-words.ts';

  interface Props {
    policy: Policy;
    statement: SignedStatement;
    /** The proof is handed over as a file, and not sent to the chain. */
    isPortable?: boolean;
  }

  let { policy, statement, isPortable }: Props = $props();
  const period = $derived(
    `${plural(policy.months, 'month')} to ${formatDay(windowEnd(statement))}`,
  );
</script>

<div class="columns">
  <section class="stack tight tone-info">
    <h3><Icon name="eye" /> What the {isPortable ? 'verifier' : 'lender'} learns</h3>
    <Points
      icon="dot"
      lines={[
        `You have an account in ${policy.currency} at ${bankName(bankOf(statement))}, covering the ${period}`,
        ...allRequirementWords(policy).map(capitalise),
        ...(isPortable && statement.certificate
          ? ['Which of your bank’s keys signed, and when that expires']
          : []),
        isPortable
          ? 'Your wallet’s address, and so all that it has done on the chain'
          : 'Your wallet, your pseudonym and the amount you ask for',
      ]}
    />
    <p class="muted small">
      {isPortable
        ? 'So does anyone who is given the file.'
        : 'This goes on the chain, where anyone can read it.'}
    </p>
  </section>
  <section class="stack tight tone-good">
    <h3><Icon name="lock" /> What stays here</h3>
    <Points
      icon="dot"
      lines={[
        `All ${plural(statement.transactions.length, 'transaction')}`,
        'Your actual income and balance, and how far you clear each requirement',
        'Who pays you, and whom you pay',
        'Your name and account number',
      ]}
    />
    <p class="muted small">The proof is made on this device.</p>
  </section>
</div>

<style>
  .columns {
    --column: 16rem;
    gap: var(--space-3);
  }
  section {
    padding: var(--space-4);
    border-radius: var(--radius);
    background: var(--tone-soft);
  }
  h3 {
    color: var(--tone);
  }
</style>
