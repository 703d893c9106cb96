import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';

/** The text of the file that `start` makes the page save. */
export async function downloaded(page: Page, start: () => Promise<void>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFile(await download.path(), 'utf8');
}
