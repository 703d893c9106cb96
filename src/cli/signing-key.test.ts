import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { newSigningKey } from '../bank/key-file.ts';
import { randomKeyPair } from '../contracts/layout/statement-signature.ts';
import { dayOf, MS_PER_DAY } from '../domain/calendar.ts';
import { readSigningKey } from './signing-key.ts';

test('a running service warns on each of its key’s last 30 days, and says when it has expired', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'octa-key-'));
  vi.useFakeTimers({ toFake: ['Date', 'setInterval'], now: Date.parse('2026-12-31T12:00Z') });
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => {
    vi.useRealTimers().restoreAllMocks();
    rmSync(folder, { recursive: true });
  });
  const path = join(folder, 'signing.json');
  writeFileSync(path, JSON.stringify(newSigningKey(randomKeyPair(), dayOf('2027-01-31'))));

  await readSigningKey(path);
  expect(log).not.toHaveBeenCalled();
  vi.advanceTimersByTime(32 * MS_PER_DAY);
  expect(log.mock.calls.flat()).toEqual([
    ...Array(31).fill(expect.stringContaining('expire after 2027-01-31')),
    expect.stringContaining('expired on 2027-01-31'),
  ]);
});
