/** The built site on a host that sets its headers, on one that sets none, and where nothing helps. */
import { execFileSync } from 'node:child_process';
import { globSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { headersFor } from '../../src/hosting/headers.ts';
import { hostFiles } from '../../src/hosting/host-files.ts';
import { plainHost } from '../support/plain-host.ts';
import { publish } from './support/lender.ts';
import { become, connectDemoBank, goTo, openOffer } from './support/pages.ts';
import { patchedLoads } from './support/prover.ts';
import { expect, test } from './support/test.ts';

const CANNOT_PROVE = 'this browser cannot make proofs';

const wallet = (page) => page.getByRole('button', { name: 'Wallet:' });
const isIsolated = (page) => page.evaluate(() => crossOriginIsolated);

/** Neither a script slipped into the page nor a worker's request to another origin gets through. */
async function expectPoliciesHold(page, errors) {
  const elsewhere = await plainHost('build');
  const worker = page.workers().find((each) => each.url().includes('sandbox.worker'));
  const reach = (url) => fetch(url, { mode: 'cors' }).catch(() => undefined);
  await worker.evaluate(reach, `${elsewhere.url}from-worker`);
  await page.evaluate(reach, `${elsewhere.url}from-page`);
  elsewhere.close();
  expect(elsewhere.missing).toEqual(['/from-page']);

  const ran = await page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'self.ran = true' }),
    );
    return 'ran' in self;
  });
  expect(ran).toBe(false);
  await expect.poll(() => errors.join()).toContain('inline script');
  errors.length = 0;
}

test('the build fits every host, and carries their files', () => {
  const sizes = globSync('build/**').map((path) => statSync(path).size);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(25 * 2 ** 20);
  expect(sizes.length).toBeLessThan(20_000);
  for (const [name, text] of Object.entries(hostFiles(''))) {
    expect(readFileSync(join('build', name), 'utf8')).toBe(text);
  }
});

test('octa serve sends the same headers, and needs no service worker', async ({
  page,
  request,
  errors,
}) => {
  const [worker] = globSync('_app/immutable/workers/o1js-*.js', { cwd: 'build' });
  for (const path of ['/', '/borrow', `/${worker}`]) {
    const wanted = Object.entries(headersFor(path)).map(([name, value]) => [
      name.toLowerCase(),
      value,
    ]);
    expect((await request.head(path)).headers()).toMatchObject(Object.fromEntries(wanted));
  }
  expect((await request.head('/config.json')).headers()['cache-control']).toBe('no-cache');

  await page.goto('/');
  await expect(wallet(page)).toContainText('MINA');
  expect(await isIsolated(page)).toBe(true);
  expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
  expect(errors).toEqual([]);
  await expectPoliciesHold(page, errors);
});

test.describe('a host that sets no headers, under a base path', () => {
  const BASE = '/apps/octa';
  let folder, host;

  test.beforeAll(async () => {
    test.setTimeout(300_000);
    folder = mkdtempSync(join(tmpdir(), 'octa-site-'));
    const env = { ...process.env, BASE_PATH: BASE, SITE_FOLDER: folder };
    execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build'], {
      env,
      stdio: 'pipe',
    });
    host = await plainHost(folder, BASE);
  });
  test.afterAll(() => {
    host.close();
    rmSync(folder, { recursive: true });
  });

  test('is isolated by the service worker, and publishes an offer @proves', async ({
    page,
    errors,
  }) => {
    await page.goto(`${host.url}borrow?from=a-link`, { waitUntil: 'commit' });
    await expect(wallet(page)).toContainText('MINA');
    expect([await isIsolated(page), page.url()]).toEqual([true, `${host.url}borrow?from=a-link`]);

    await publish(page);
    expect(await patchedLoads(page)).toEqual([true]);
    await become(page, 'salaried');
    await openOffer(page);
    await connectDemoBank(page);
    await page.reload();
    await expect(page.getByLabel('Amount', { exact: true })).toBeVisible();
    expect(page.url()).toContain(`${BASE}/offer?`);
    expect([host.missing, errors]).toEqual([[], []]);
    await expectPoliciesHold(page, errors);
  });

  test('leads home from a page that does not exist', async ({ page, errors }) => {
    await page.goto(`${host.url}no/such/page`, { waitUntil: 'commit' });
    await goTo(page, 'Borrow');
    expect(page.url()).toBe(`${host.url}borrow`);
    expect(errors.splice(0).filter((error) => !/404|Not found/.test(error))).toEqual([]);
  });

  const OBSTACLES = {
    'has no service workers': () => delete Navigator.prototype.serviceWorker,
    'refuses to register one': () =>
      (navigator.serviceWorker.register = () =>
        Promise.reject(new DOMException('', 'SecurityError'))),
    'ignores the headers, as a view inside an app does': () =>
      Object.defineProperty(self, 'crossOriginIsolated', { value: false }),
  };
  for (const [obstacle, arrange] of Object.entries(OBSTACLES)) {
    test(`can still be browsed, and says why it cannot prove, if the browser ${obstacle}`, async ({
      page,
    }) => {
      let loads = 0;
      page.on('request', (request) => (loads += Number(request.isNavigationRequest())));
      await page.addInitScript(arrange);
      await page.goto(`${host.url}borrow`, { waitUntil: 'commit' });
      await expect(page.getByText(CANNOT_PROVE)).toBeVisible();
      await expect(page.getByText('cross-origin isolation')).toBeVisible();

      await become(page, 'salaried');
      await expect(wallet(page)).toContainText('1,000');
      await connectDemoBank(page);
      await goTo(page, 'Lend');
      expect(loads).toBeLessThanOrEqual(2);
    });
  }
});
