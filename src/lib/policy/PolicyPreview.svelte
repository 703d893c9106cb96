<!-- @component Reads a policy back as a sentence, and tries it on the demo bank's customers. -->
<script lang="ts">
  import { dayAt } from '../../domain/calendar.ts';
  import { REQUIREMENT_NAMES, type Policy } from '../../domain/policy.ts';
  import { inStatementsWorker } from '../../workers/connect-statements.ts';
  import { formatList } from '../ui/format.ts';
  import { Resource } from '../ui/resource.svelte.ts';
  import { session } from '../session/session.svelte.ts';
  import Badge from '../ui/Badge.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import PolicySentence from './PolicySentence.svelte';

  let { policy }: { policy: Policy | undefined } = $props();
  const today = $derived(session.today ?? dayAt(Date.now()));
  const outcomes = new Resource(() => {
    const [tried, day] = [policy, today];
    return tried && inStatementsWorker((api) => api.tryOnDemo(tried, day));
  });
</script>

{#if policy}
  <div class="sentence" aria-live="polite"><PolicySentence {policy} /></div>
  {#if policy.currency === 'EUR'}
    <Loaded resource={outcomes} label="Trying it on the demo accounts…">
      {#snippet children(all)}
        <table>
          <caption>
            {all.filter(({ missed }) => missed.length === 0).length} of {all.length} demo accounts meet
            these requirements
          </caption>
          <tbody>
            {#each all as { label, missed } (label)}
              <tr>
                <th scope="row">{label}</th>
                <td>
                  {#if missed.length === 0}
                    <Badge tone="good" icon="check">Passes</Badge>
                  {:else}
                    Misses {formatList(missed.map((name) => REQUIREMENT_NAMES[name]))}
                  {/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/snippet}
    </Loaded>
  {:else}
    <p class="muted small">The demo accounts are in euros, so they cannot try this policy.</p>
  {/if}
{:else}
  <p class="muted">The policy is read back here once every field is right.</p>
{/if}

<style>
  .sentence {
    padding: var(--space-4);
    border-radius: var(--radius);
    background: var(--accent-soft);
    font-size: 0.9375rem;
  }
  caption {
    padding-bottom: var(--space-1);
    font-weight: 650;
    text-align: start;
  }
  th {
    color: var(--text);
    white-space: nowrap;
  }
  td {
    color: var(--muted);
    text-align: end;
  }
  tr:last-child > * {
    border: 0;
  }
</style>
