<script lang="ts">
  import '$lib/ui/styles/tokens.css';
  import '$lib/ui/styles/base.css';
  import '$lib/ui/styles/controls.css';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { Overview, setOverview } from '$lib/session/overview.svelte.ts';
  import { session } from '$lib/session/session.svelte.ts';
  import type { Snippet } from 'svelte';
  import Logo from './shell/Logo.svelte';
  import Navigation from './shell/Navigation.svelte';
  import OperationTray from './shell/OperationTray.svelte';
  import SandboxBar from './shell/SandboxBar.svelte';
  import SessionProblems from './shell/SessionProblems.svelte';
  import WalletButton from './shell/WalletButton.svelte';

  let { children }: { children: Snippet } = $props();
  session.start();
  const overview = setOverview(new Overview());
  const route = $derived<string | null>(page.route.id);
  const isGuided = $derived(session.network.isSandbox && session.preferences.isGuided);
</script>

<a class="skip button primary" href="#main">Skip to the content</a>
{#if session.network.isSandbox}<SandboxBar />{/if}
<header>
  <div class="wrap bar">
    <a class="brand" href={resolve('/')}><Logo />OCTA</a>
    <Navigation waiting={overview.waiting} /><WalletButton />
  </div>
</header>
{#if isGuided && route !== '/'}
  {#await import('./guide/GuideBar.svelte') then { default: GuideBar }}<GuideBar />{/await}
{/if}
<main id="main" class="wrap" tabindex="-1">
  <SessionProblems />
  {#if route !== '/activity'}<OperationTray />{/if}
  {@render children()}
</main>
<footer class="wrap muted small">
  Your statement never leaves this browser. OCTA is open source, and its contracts are unaudited.
</footer>

<style>
  .skip {
    position: absolute;
    z-index: 2;
    inset: var(--space-2) auto auto var(--space-2);
  }
  .skip:not(:focus) {
    translate: 0 -200%;
  }
  header {
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: clamp(0.5rem, 3vw, 2.5rem);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding-block: var(--space-3);
    color: var(--text);
    font-weight: 750;
    letter-spacing: 0.08em;
    text-decoration: none;
  }
  main {
    min-height: calc(100dvh - 12rem);
    padding-block: clamp(1.25rem, 4vw, 2.25rem);
  }
  footer {
    padding-block: var(--space-5);
    border-top: 1px solid var(--line);
  }
</style>
