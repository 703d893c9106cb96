import { isPhone, USE_A_COMPUTER } from '../../wallet/auro-errors.ts';

/** Why this browser cannot prove, if it cannot. */
export function provingProblem(): string | undefined {
  if (!isSecureContext) return 'Proving needs the site to be served over HTTPS or from localhost.';
  if (typeof WebAssembly === 'undefined') {
    return 'Proving needs WebAssembly, which this browser has switched off.';
  }
  if (!crossOriginIsolated || typeof SharedArrayBuffer === 'undefined') {
    const advice = isPhone()
      ? `Auro’s app may have none, and a phone’s own browser has no wallet. ${USE_A_COMPUTER} Here you can still follow your loans.`
      : 'Browsers inside other apps often do not: try Chrome or Firefox.';
    return `Proving needs shared memory (cross-origin isolation), which this browser or host does not allow. ${advice}`;
  }
  return undefined;
}
