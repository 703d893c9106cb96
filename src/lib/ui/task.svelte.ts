/** Something a user sets off that takes a moment and may fail. */
import { messageOf } from '../../domain/errors.ts';

export class Task {
  busy = $state(false);
  problem = $state<string>();

  /** Never rejects: a failure becomes `problem`. Ignored while an earlier run is under way. */
  async run(work: () => unknown): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.problem = undefined;
    try {
      await work();
    } catch (error) {
      this.problem = messageOf(error);
    } finally {
      this.busy = false;
    }
  }
}
