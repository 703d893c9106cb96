<script lang="ts">
  import type { Standing } from '../../domain/record.ts';
  import { STANDINGS } from './standings.ts';
  import Badge from '../ui/Badge.svelte';

  let { standing }: { standing: Standing } = $props();
</script>

<Badge tone={STANDINGS[standing].tone}>{STANDINGS[standing].label}</Badge>
