import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.ts';

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '**/*.spec.ts',
  // A proof takes every core.
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: launchOptions(), actionTimeout: 60_000, screenshot: 'only-on-failure' },
  // The named group becomes the tests' base address.
  webServer: {
    command: 'node src/cli/main.ts serve --port 0',
    wait: { stdout: /"url":"(?<playwright_test_base_url>[^"]+)"/ },
  },
});
