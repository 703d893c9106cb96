<script lang="ts">
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import type { Pathname } from '$app/types';

  const LINKS = {
    '/borrow': 'Borrow',
    '/lend': 'Lend',
    '/bank': 'Bank',
    '/verify': 'Verify',
    '/activity': 'Activity',
    '/settings': 'Settings',
  };

  /** How many things wait for the user behind each link. */
  let { waiting = {} }: { waiting?: Record<string, number> } = $props();
  const route = $derived<string>(page.route.id ?? '');
  const section = $derived(route === '/offer' ? '/borrow' : route);
</script>

<nav aria-label="Main">
  {#each Object.entries(LINKS) as [path, label] (path)}
    <a
      href={resolve(path as Pathname)}
      aria-current={section.startsWith(path) ? 'page' : undefined}
    >
      {label}
      {#if waiting[path]}
        <span class="count">{waiting[path]}<span class="visually-hidden"> waiting</span></span>
      {/if}
    </a>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 clamp(0.25rem, 2vw, 1.75rem);
  }
  a {
    position: relative;
    padding-block: 1.125rem;
    color: var(--muted);
    font-size: 0.9375rem;
    font-weight: 550;
    text-decoration: none;
  }
  a:hover,
  a[aria-current] {
    color: var(--text);
  }
  a[aria-current] {
    box-shadow: inset 0 -2px var(--accent);
  }
  .count {
    position: absolute;
    inset: calc(50% - 1.25rem) auto auto calc(100% - 0.125rem);
    min-width: 1rem;
    padding-inline: 0.25rem;
    border-radius: 1rem;
    background: var(--accent);
    color: var(--on-accent);
    font-size: 0.6875rem;
    font-weight: 700;
    line-height: 1rem;
    text-align: center;
  }
  @media (width < 52rem) {
    nav {
      order: 1;
      width: 100%;
    }
    a {
      padding-block: var(--space-3);
      font-size: var(--text-small);
    }
    .count {
      inset: -0.125rem -0.375rem auto auto;
    }
  }
</style>
