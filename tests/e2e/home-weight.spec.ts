import { gzipSync } from 'node:zlib';
import { button } from './support/pages.ts';
import { expect, test } from './support/test.ts';

const BUDGET_BYTES = 150_000;

test('the home page runs at most 150 kB of compressed script on its own thread', async ({
  page,
}) => {
  await page.goto('/');
  await expect(button(page, 'Try a first loan')).toBeEnabled();
  // With the balance shown, all that loads by itself has loaded, the chain's client included.
  await expect(page.getByRole('button', { name: 'Wallet:' })).toContainText('MINA');

  const loaded = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  const scripts = [...new Set(loaded)].filter(
    (url) => url.endsWith('.js') && !url.includes('/workers/'),
  );
  const bodies = await Promise.all(
    scripts.map(async (url) => (await page.request.get(url)).body()),
  );
  const bytes = bodies.reduce((total, body) => total + gzipSync(body).length, 0);

  console.log(`The home page loads ${scripts.length} scripts: ${bytes} bytes with gzip.`);
  expect(scripts.length).toBeGreaterThan(3);
  expect(bytes).toBeLessThanOrEqual(BUDGET_BYTES);
});
