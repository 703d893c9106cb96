<!-- @component The choice of an attester, for someone whose bank does not sign for OCTA. -->
<script lang="ts">
  import type { AttesterConfig } from '../../chain/config.ts';
  import Button from '../ui/Button.svelte';
  import Points from '../ui/Points.svelte';

  interface Props {
    attesters: AttesterConfig[];
    /** The keys that the lender trusts, on an offer's page. */
    trusted?: string[];
    onchoose: (attester: AttesterConfig) => void;
  }

  let { attesters, trusted, onchoose }: Props = $props();
  const isTrusted = ({ publicKey }: AttesterConfig): boolean =>
    trusted?.includes(publicKey) ?? true;
</script>

<p>An attester reads your account, with your consent, and signs it. You log in at your own bank.</p>
<Points
  icon="eye"
  lines={[
    'The attester and its open-banking provider see your name and your transactions.',
    'The attester says that it forgets them within minutes. It can link your loans to your account for good.',
    'The lender sees neither: only that you meet their requirements, and which attester signed.',
  ]}
/>
{#each attesters as attester (attester.url)}
  <div class="stack tight">
    <Button
      variant={isTrusted(attester) ? 'primary' : undefined}
      onclick={() => onchoose(attester)}
    >
      Continue to {attester.name}
    </Button>
    <p class="muted small">
      At {new URL(attester.url).host}.
      {#if !isTrusted(attester)}<strong>This lender does not trust it.</strong>{/if}
    </p>
  </div>
{/each}
