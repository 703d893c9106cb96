import { lazyWorker } from './lazy-worker.ts';
import type { StatementsApi } from './statements.worker.ts';

export const inStatementsWorker = lazyWorker<StatementsApi>(
  () => new Worker(new URL('./statements.worker.ts', import.meta.url), { type: 'module' }),
  'reads statements',
);
