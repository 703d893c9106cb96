<script lang="ts">
  import type { Assessment } from '../policy/assessment.ts';
  import Badge from '../ui/Badge.svelte';
  import { plural } from '../ui/format.ts';

  let { assessment }: { assessment: Assessment | undefined } = $props();
</script>

{#if assessment?.qualifies}
  <Badge tone="good" icon="check">You qualify</Badge>
{:else if assessment?.obstacle}
  <Badge tone="warn">Statement not usable</Badge>
{:else if assessment}
  <Badge tone="bad">
    {plural(assessment.verdicts.filter(({ holds }) => !holds).length, 'requirement')} missed
  </Badge>
{/if}
