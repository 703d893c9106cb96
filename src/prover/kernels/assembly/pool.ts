/**
 * Runs tasks on kimchi's own rayon pool, by the loop that arkworks's MSM has for its windows. That
 * loop is given a `Job` in the place of its closure, and `runTask` tells the two apart.
 */
import {
  COLLECTED,
  CONSUMER,
  CONSUMER_CLOSURE,
  CONSUMER_LENGTH,
  CONSUMER_TARGET,
  PROJECTIVE,
} from '../kimchi';
import { allocate, bridge, release } from './host';

export enum Kernel {
  Msm,
  Fold,
  Gates,
  FftWithin,
  FftAcross,
}

@unmanaged
export class Job {
  /** 0 in a job, where arkworks's closure has a reference. */
  marker: u32;
  kernel: Kernel;
}

export function divideRoundingUp(a: u32, b: u32): u32 {
  return (a + b - 1) / b;
}

/** Returns when tasks 0 to `tasks` − 1 have all run. */
export function runInParallel(job: Job, kernel: Kernel, tasks: u32): void {
  job.marker = 0;
  job.kernel = kernel;
  // The loop collects a point from each task, which nobody reads.
  const bytes = CONSUMER + COLLECTED + PROJECTIVE * tasks;
  const consumer = allocate(bytes);
  const collected = consumer + CONSUMER;
  store<Job>(consumer, job, CONSUMER_CLOSURE);
  store<u32>(consumer, collected + COLLECTED, CONSUMER_TARGET);
  store<u32>(consumer, tasks, CONSUMER_LENGTH);
  bridge(collected, tasks, 0, 2 * tasks, 1, 0, tasks, consumer);
  release(consumer, bytes);
}
