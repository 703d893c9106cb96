import type { BankApi } from './bank.worker.ts';
import { lazyWorker } from './lazy-worker.ts';

export const inBankWorker = lazyWorker<BankApi>(
  () => new Worker(new URL('./bank.worker.ts', import.meta.url), { type: 'module' }),
  'reads bank files',
);
