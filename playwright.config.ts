import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.ts';

const { args = [], ...launch } = launchOptions();

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '**/*.spec.ts',
  // One test proves at a time. The others run beside it, in the time that proving leaves idle.
  workers: 2,
  projects: [
    { name: 'proofs', grep: /@proves/, workers: 1 },
    { name: 'pages', grepInvert: /@proves/ },
  ],
  timeout: 600_000,
  expect: { timeout: 90_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: { ...launch, args: [...args, '--js-flags=--expose-gc'] },
    actionTimeout: 120_000,
    screenshot: 'only-on-failure',
  },
  // The named group becomes the tests' base address.
  webServer: {
    command: 'node src/cli/main.ts serve --port 0',
    wait: { stdout: /"url":"(?<playwright_test_base_url>[^"]+)"/ },
  },
});
