/** What the page's prover has done, from its marks. */
import type { Page } from '@playwright/test';
import { PROOF } from './pages.ts';

/** For each prover worker that the page has started, whether it has the kernels. */
export function patchedLoads(page: Page): Promise<boolean[]> {
  return page.evaluate(() =>
    performance
      .getEntriesByName('octa:loaded')
      .map((mark) => (mark as PerformanceMark).detail.isPatched),
  );
}

export function untilCompiled(page: Page, method: string): Promise<unknown> {
  const isCompiled = (name: string): boolean =>
    performance
      .getEntriesByName('octa:compiled')
      .some((mark) => (mark as PerformanceMark).detail.method === name);
  return page.waitForFunction(isCompiled, method, PROOF);
}
