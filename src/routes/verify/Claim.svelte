<!-- @component What a verified proof shows, in plain words. -->
<script lang="ts">
  import Address from '$lib/ui/Address.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Facts from '$lib/ui/Facts.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Points from '$lib/ui/Points.svelte';
  import { capitalise, formatDay, plural } from '$lib/ui/format.ts';
  import { bankName } from '$lib/session/names.ts';
  import { allRequirementWords } from '$lib/policy/policy-words.ts';
  import { DEMO_BANK } from '../../chain/network.ts';
  import type { ProvedClaim } from '../../portable/formats.ts';

  let { claim }: { claim: ProvedClaim } = $props();
  const { policy, holder, bank, certificate, provedThrough, verifier } = $derived(claim);
</script>

<Notice tone="good" title="The proof holds">
  <Points
    lines={[
      `An account in ${policy.currency}, over ${plural(policy.months, 'complete month')}`,
      ...allRequirementWords(policy).map(capitalise),
    ]}
  />
</Notice>
<Facts>
  <Fact label="For the address"><Address address={holder} /></Fact>
  <Fact label="Made for">{verifier ?? 'Nobody in particular'}</Fact>
  <Fact label="Signed by">{capitalise(bankName(bank))}</Fact>
  <Fact label="Up to">{formatDay(provedThrough)}</Fact>
  {#if certificate}
    <Fact label="Signing key"><Address address={certificate.signingKey} /></Fact>
    <Fact label="Key valid through">{formatDay(certificate.through)}</Fact>
  {/if}
</Facts>
{#if bank === DEMO_BANK}
  <Notice tone="warn">
    Anyone can sign as the demo bank, so this is only for trying things out.
  </Notice>
{/if}
<p class="muted small">
  A proof names an address, not a person: a willing friend can still make one for someone else.
</p>
