<script lang="ts">
  import type { Policy } from '../../domain/policy.ts';
  import { bankName } from '../session/names.ts';
  import { policySentence } from './policy-words.ts';

  let { policy }: { policy: Policy } = $props();
</script>

<p>{policySentence(policy, bankName)}</p>
