/** The kernels' entry points. The patch links them in twice, once for each field. */
import { acrossTask, FftJob, withinTask } from './fft';
import { foldTask, FoldJob } from './fold';
import { GatesJob, gatesTask } from './gates';
import { Address, stock_runTask } from './host';
import { MsmJob, msmTask } from './msm';
import { Job, Kernel } from './pool';

export { fft } from './fft';
export { fold } from './fold';
export { gates } from './gates';
export { invertWords } from './invert';
export { msm } from './msm';

/** What the pool calls for each task of `runInParallel`. */
export function runTask(out: Address, closure: Address, index: u32): void {
  const job = load<Job>(closure);
  if (job.marker != 0) stock_runTask(out, closure, index);
  else if (job.kernel == Kernel.Msm) msmTask(changetype<MsmJob>(job), index);
  else if (job.kernel == Kernel.Fold) foldTask(changetype<FoldJob>(job), index);
  else if (job.kernel == Kernel.Gates) gatesTask(changetype<GatesJob>(job), index);
  else if (job.kernel == Kernel.FftWithin) withinTask(changetype<FftJob>(job), index);
  else acrossTask(changetype<FftJob>(job), index);
}
