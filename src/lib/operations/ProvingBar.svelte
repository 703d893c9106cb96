<script lang="ts">
  import type { ProvingProgress } from '../../chain/actions.ts';
  import { formatDuration } from '../ui/format.ts';

  const WORDS: Record<ProvingProgress['stage'], string> = {
    queued: 'Waiting for the prover',
    loading: 'Loading the prover',
    compiling: 'Preparing the prover',
    proving: 'Making the proof on this device',
  };

  /** `doing` stands in for the words of the last stage. */
  let { progress, doing }: { progress: ProvingProgress; doing?: string } = $props();
</script>

<div class="stack tight">
  <progress value={progress.fraction} aria-label="Progress of the proof"></progress>
  <p class="row spread muted small">
    <span>{(progress.stage === 'proving' && doing) || WORDS[progress.stage]}</span>
    <span>
      {progress.remainingMs < 1000
        ? 'Nearly there'
        : `About ${formatDuration(progress.remainingMs)} left`}
    </span>
  </p>
</div>

<style>
  p {
    row-gap: 0;
  }
</style>
