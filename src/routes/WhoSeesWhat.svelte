<script lang="ts">
  import Icon from '$lib/ui/Icon.svelte';

  const PARTIES = [
    {
      icon: 'bank',
      name: 'Your bank',
      does: 'Signs your statement, or an attester does for it.',
      sees: 'Your account, as ever, and which pseudonym is yours',
      never: 'It is not told when you ask, but can look up your loans',
    },
    {
      icon: 'lock',
      name: 'Your browser',
      does: 'Turns it into a proof.',
      sees: 'The whole statement',
      never: 'It sends the statement nowhere. OCTA has no server',
    },
    {
      icon: 'coins',
      name: 'The lender',
      does: 'Sets the terms, and who may borrow.',
      sees: 'That you meet their requirements, and at which bank',
      never: 'Never your name, income, balance or transactions',
    },
    {
      icon: 'globe',
      name: 'Everyone',
      does: 'Can read the chain.',
      sees: 'What the lender sees, and your loans, under a pseudonym',
      never: 'Never your statement',
    },
  ] as const;
</script>

<section class="stack" aria-labelledby="who">
  <h2 id="who">Who sees what</h2>
  <ul class="plain columns">
    {#each PARTIES as { icon, name, does, sees, never } (name)}
      <li>
        <div class="party">
          <span class="mark"><Icon name={icon} size={20} /></span>
          <div>
            <h3>{name}</h3>
            <p class="muted small">{does}</p>
          </div>
        </div>
        <p class="line small">
          <Icon name="eye" size={16} /><span><strong>Sees:</strong> {sees}</span>
        </p>
        <p class="line small muted"><Icon name="shield" size={16} />{never}</p>
      </li>
    {/each}
  </ul>
</section>

<style>
  ul {
    --column: 15rem;
  }
  li {
    display: grid;
    grid-row: span 3;
    grid-template-rows: subgrid;
    gap: var(--space-2);
    padding: var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  .party {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    margin-bottom: var(--space-1);
  }
  .mark {
    display: grid;
    padding: var(--space-2);
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .line {
    display: flex;
    gap: var(--space-2);
  }
  .line > :global(svg) {
    margin-top: 0.15rem;
  }
</style>
