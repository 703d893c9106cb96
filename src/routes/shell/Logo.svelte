<svg viewBox="0 0 32 32" width="28" height="28" aria-hidden="true">
  <path class="plate" d="M10 1.5h12l8.5 8.5v12L22 30.5H10L1.5 22V10z" />
  <path class="keyhole" d="M14.2 17a4 4 0 1 1 3.6 0l1.2 6h-6z" />
</svg>

<style>
  .plate {
    fill: var(--accent);
  }
  .keyhole {
    fill: var(--on-accent);
  }
</style>
