<!-- @component For a transaction that locks a new account, which Auro shows as if it were a danger. -->
<script lang="ts">
  import { session } from '../session/session.svelte.ts';
</script>

{#if !session.sandboxAccount}
  <p class="muted small">
    Auro will warn that this changes permissions. That is expected: it locks the contract’s own
    account or record, and leaves your wallet’s permissions as they are.
  </p>
{/if}
