/** Drives the production build's prover worker from a page that starts no app of its own. */
import { globSync, readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import type * as Comlink from 'comlink';
import type { ProvingJob } from '../../src/chain/actions.ts';
import { callsOf } from '../../src/chain/versions.ts';
import type { ProverWorker, WorkerSettings } from '../../src/prover/worker-api.ts';

export type Setup = WorkerSettings['setup'];

declare const window: { Comlink: typeof Comlink; prover: Comlink.Remote<ProverWorker> };

export async function openBlankPage(page: Page, url: string): Promise<void> {
  await page.goto(`${url}config.json`);
  await page.evaluate(readFileSync('node_modules/comlink/dist/umd/comlink.js', 'utf8'));
}

export function startWorker(
  page: Page,
  url: string,
  setup: Setup,
): Promise<{ isPatched: boolean }> {
  const [script] = globSync('**/prover.worker-*.js', { cwd: 'build' });
  return page.evaluate(
    ({ workerUrl, ...settings }) => {
      window.prover = window.Comlink.wrap(new Worker(workerUrl, { type: 'module' }));
      return window.prover.start(settings);
    },
    { workerUrl: url + script, cacheUrl: `${url}cache/`, setup },
  );
}

/** As a page does while its user reads. */
export async function prepareIn(page: Page, { action, domain }: ProvingJob): Promise<void> {
  for (const [circuit, method] of callsOf(action)) {
    const target = { circuit, method, domain, withKeys: true };
    await page.evaluate((it) => window.prover.compile(it), target);
  }
}

/** It compiles first whatever the job needs. */
export function proveIn(page: Page, job: ProvingJob): Promise<string> {
  return page.evaluate((it) => window.prover.prove(it), job);
}

export function memoryMiBOf(page: Page): Promise<number> {
  return page.evaluate(() => window.prover.memoryMiB());
}
