/** The processor time and the memory that a command took, which it reports as it exits. */

/** For `node --import`. */
export const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

export function usageIn(stderr: string): { cpuSeconds: number; peakMiB: number } {
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split('\n').at(-1)!);
  return {
    cpuSeconds: Math.round((usage.userCPUTime + usage.systemCPUTime) / 1e4) / 100,
    peakMiB: Math.round(usage.maxRSS / 1024),
  };
}
