<script lang="ts">
  import '$lib/styles/tokens.css';
  import '$lib/styles/base.css';
  import '$lib/styles/controls.css';
  import { resolve } from '$app/paths';
  import type { Snippet } from 'svelte';
  import Logo from './shell/Logo.svelte';
  import Navigation from './shell/Navigation.svelte';

  let { children }: { children: Snippet } = $props();
</script>

<a class="skip button primary" href="#main">Skip to the content</a>
<header>
  <div class="wrap bar">
    <a class="brand" href={resolve('/')}><Logo />OCTA</a>
    <Navigation />
  </div>
</header>
<main id="main" class="wrap" tabindex="-1">{@render children()}</main>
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
    column-gap: var(--space-6);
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
