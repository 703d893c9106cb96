/** Playwright's `test`, failing on any console error and on any request that leaves this machine. */
import { test as base, expect } from '@playwright/test';

export { expect };

export const test = base.extend({
  /** A test that provokes an error takes it out of this list. */
  errors: [
    async ({ context }, use) => {
      const errors = [];
      context.on('weberror', (error) => errors.push(String(error.error().stack)));
      context.on('console', (message) => {
        if (message.type() === 'error') errors.push(`${message.text()} ${message.location().url}`);
      });
      await context.route(/^https?:\/\/(?!(127\.0\.0\.1|localhost)[:/])/, (route) => {
        errors.push(`A request to ${route.request().url()}`);
        return route.abort();
      });
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});
