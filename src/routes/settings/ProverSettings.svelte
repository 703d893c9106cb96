<script lang="ts">
  import Card from '$lib/ui/Card.svelte';
  import Checkbox from '$lib/ui/Checkbox.svelte';
  import { chooseKernels, wantsKernels } from '../../prover/kernel-choice.ts';
</script>

<Card title="Proving" lead="OCTA replaces the slowest arithmetic of Mina's prover with its own.">
  <Checkbox
    label="Use the faster prover"
    hint="The proofs are the same, and are always checked without it. Turned off, each one takes about three times as long."
    checked={wantsKernels()}
    onchange={({ currentTarget }) => chooseKernels(currentTarget.checked)}
  />
</Card>
