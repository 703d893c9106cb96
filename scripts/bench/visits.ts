/** Measures the real pages as a user meets them. The page's sandbox verifies each proof. */
import { mkdtempSync, rmSync } from 'node:fs';
import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, devices, type Page } from '@playwright/test';
import * as user from '../../tests/e2e/support/pages.ts';
import { untilCompiled } from '../../tests/e2e/support/prover.ts';
import { launchOptions } from '../browser.ts';

export interface Site {
  url: string;
  server: Server;
}

interface Apply {
  clickToProofS: number;
  /** The longest that the page's own thread was busy at a stretch, from the click to the block. */
  longestTaskMs: number;
  wasmMiB: number;
}

type Visit = Apply & { downloadMB: number };

const SOAK_PROOFS = 20;
/** The demo's dollar offer that is approved by hand. A request moves no token, and takes one proof. */
const OFFER = '7.5% a year, from Credit union';
const AMOUNT = '500';

/**
 * Two visits in one profile, with the browser closed in between. Each proves a request as the
 * sandbox's first borrower, who must first take back the earlier one.
 */
export async function runVisits(site: Site): Promise<{ first: Visit; second: Visit }> {
  return inProfile(async (profile) => ({
    first: await visit(site, profile, {}, async (page) => {
      await connectBank(page);
      return apply(page);
    }),
    second: await visit(site, profile, {}, async (page) => {
      await user.cancel(page);
      return apply(page);
    }),
  }));
}

/** Requests and cancels in turn, as an iPhone, for which o1js caps WASM memory at 1 GiB. */
export async function runSoak(site: Site): Promise<{ proofs: number; wasmMiB: number[] }> {
  const { userAgent } = devices['iPhone 15']!;
  const { wasmMiB } = await inProfile((profile) =>
    visit(site, profile, { userAgent }, async (page) => {
      await connectBank(page);
      const wasmMiB: number[] = [];
      while (wasmMiB.length < SOAK_PROOFS) {
        await user.openOffer(page, OFFER);
        await user.request(page, AMOUNT);
        wasmMiB.push(await wasmMiBOf(page));
        await user.cancel(page);
        wasmMiB.push(await wasmMiBOf(page));
        console.error(`${wasmMiB.length} proofs: ${Math.round(wasmMiB.at(-1)!)} MiB`);
      }
      return { wasmMiB };
    }),
  );
  return { proofs: wasmMiB.length, wasmMiB };
}

async function connectBank(page: Page): Promise<void> {
  await user.goTo(page, 'Borrow');
  await user.connectDemoBank(page);
}

async function apply(page: Page): Promise<Apply> {
  await user.openOffer(page, OFFER);
  await untilCompiled(page, 'requestLoan');
  await user.reviewRequest(page, AMOUNT);
  const tasksMs = await page.evaluateHandle(() => {
    const durations = [0];
    const note = (list: PerformanceObserverEntryList): unknown =>
      durations.push(...list.getEntries().map(({ duration }) => duration));
    new PerformanceObserver(note).observe({ type: 'longtask' });
    addEventListener('submit', () => performance.mark('click'), { capture: true, once: true });
    return durations;
  });
  await user.confirm(page);
  const clickToProofMs = await page.evaluate(
    () => performance.measure('', 'click', 'octa:proved').duration,
  );
  return {
    clickToProofS: clickToProofMs / 1000,
    longestTaskMs: Math.max(...(await tasksMs.jsonValue())),
    wasmMiB: await wasmMiBOf(page),
  };
}

/** Counts every byte that the server sends, headers included. */
async function visit<T>(
  { url, server }: Site,
  profile: string,
  options: { userAgent?: string },
  use: (page: Page) => Promise<T>,
): Promise<T & { downloadMB: number }> {
  const sockets: Socket[] = [];
  const note = (socket: Socket): unknown => sockets.push(socket);
  server.on('connection', note);
  const context = await chromium.launchPersistentContext(profile, {
    ...launchOptions(),
    ...options,
  });
  try {
    const page = await context.newPage();
    await page.goto(url);
    const result = await use(page);
    const bytes = sockets.reduce((total, socket) => total + socket.bytesWritten, 0);
    return { ...result, downloadMB: bytes / 1e6 };
  } finally {
    server.off('connection', note);
    await context.close();
  }
}

/** The prover's and the sandbox's together. */
async function wasmMiBOf(page: Page): Promise<number> {
  const ours = page.workers().filter((worker) => /(prover|sandbox)\.worker/.test(worker.url()));
  const sizes = await Promise.all(
    ours.map((worker) =>
      worker.evaluate<number>('self.kimchi_wasm?.get_memory_byte_length() >>> 0'),
    ),
  );
  return sizes.reduce((total, bytes) => total + bytes, 0) / 2 ** 20;
}

async function inProfile<T>(use: (profile: string) => Promise<T>): Promise<T> {
  const profile = mkdtempSync(join(tmpdir(), 'octa-bench-'));
  try {
    return await use(profile);
  } finally {
    rmSync(profile, { recursive: true, force: true });
  }
}
