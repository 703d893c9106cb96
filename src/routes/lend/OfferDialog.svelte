<script lang="ts">
  import AmountField from '$lib/ui/AmountField.svelte';
  import Button from '$lib/ui/Button.svelte';
  import ConfirmAction from '$lib/operations/ConfirmAction.svelte';
  import Fact from '$lib/ui/Fact.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import { typedAmount } from '$lib/ui/typed.ts';
  import type { Intent } from '../../chain/client-types.ts';
  import { MAX_LOAN_NANO } from '../../domain/limits.ts';
  import { assetOf, formatAmount } from '../../domain/asset.ts';
  import type { Offer } from '../../domain/offer.ts';
  import { assetUnit, toTypedAmount } from '../../domain/typed-amount.ts';
  import { CHANGES, type Change } from './offer-changes.ts';

  interface Props {
    kind: Change;
    offer: Offer;
    promisedNano: bigint;
    onclose: () => void;
  }

  let { kind, offer, promisedNano, onclose }: Props = $props();
  const asset = $derived(assetOf(offer));
  const exact = (nano: bigint): string => formatAmount(nano, asset);
  let text = $state('');
  const amount = $derived(
    typedAmount(text, asset, { most: kind === 'withdraw' ? offer.balanceNano : MAX_LOAN_NANO }),
  );
  const intent = $derived.by((): Intent | undefined => {
    if (kind !== 'top-up' && kind !== 'withdraw') return { kind, offer };
    return amount.value === undefined ? undefined : { kind, offer, amountNano: amount.value };
  });
  const takenNano = $derived(
    kind === 'close' ? offer.balanceNano : kind === 'withdraw' && amount.value,
  );
</script>

<ConfirmAction title={CHANGES[kind].title} confirmLabel={CHANGES[kind].title} {intent} {onclose}>
  <p>{CHANGES[kind].text}</p>
  {#if kind === 'top-up' || kind === 'withdraw'}
    <AmountField
      label="Amount"
      {asset}
      hint="The offer holds {exact(offer.balanceNano)}."
      bind:value={text}
      error={text ? amount.error : undefined}
    />
  {/if}
  {#if kind === 'withdraw'}
    <div>
      <Button small onclick={() => (text = toTypedAmount(offer.balanceNano, assetUnit(asset)))}>
        All of it
      </Button>
    </div>
  {/if}
  {#if takenNano && offer.balanceNano - takenNano < promisedNano}
    <Notice tone="warn">
      You have offered {exact(promisedNano)} to borrowers. After this, not all of it can be accepted.
    </Notice>
  {/if}
  {#snippet figures({ action })}
    {#if 'amountNano' in action}
      <Fact total label={kind === 'top-up' ? 'Into the contract' : 'To your wallet'}>
        {exact(action.amountNano)}
      </Fact>
    {/if}
  {/snippet}
</ConfirmAction>
