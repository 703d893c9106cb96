<script lang="ts">
  import Spinner from './Spinner.svelte';

  let { label = 'Loading…' }: { label?: string } = $props();
</script>

<p class="row muted" role="status" data-loading><Spinner />{label}</p>

<style>
  p {
    justify-content: center;
    padding: var(--space-6) var(--space-4);
  }
</style>
