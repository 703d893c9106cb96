/** One operation in the hands of the one tab that holds its lock. */
import { messageOf } from '../../domain/errors.ts';
import type { Connection } from '../connection.ts';
import type { Locks } from '../storage.ts';
import type { Timing } from '../timing.ts';
import type { Journal } from './journal.ts';
import type { Problem } from './reasons.ts';
import type { StoredOperation } from './stored.ts';

export interface Workshop {
  chain: Connection;
  journal: Journal;
  locks: Locks;
  timing: Timing;
  /** Aborts when the client closes. */
  closed: AbortSignal;
}

export class Run {
  readonly shop: Workshop;
  operation: StoredOperation;
  /** Aborts when the user cancels, or the client closes. */
  readonly signal: AbortSignal;

  constructor(shop: Workshop, operation: StoredOperation, cancelled = shop.closed) {
    this.shop = shop;
    this.operation = operation;
    this.signal = AbortSignal.any([cancelled, shop.closed]);
  }

  /** Saves the changes, if they are any. A closed client saves nothing, as a closed tab does not. */
  async update(changes: Partial<StoredOperation>, logLine?: string): Promise<void> {
    this.shop.closed.throwIfAborted();
    const isSame = Object.entries(changes).every(
      ([name, value]) =>
        JSON.stringify(this.operation[name as keyof StoredOperation]) === JSON.stringify(value),
    );
    if (isSame) return;
    this.operation = await this.shop.journal.save({ ...this.operation, ...changes }, logLine);
  }

  /** For an operation of which nothing can land. */
  async fail(problem: Problem, { keepProof = false } = {}): Promise<void> {
    const command = keepProof ? this.operation.command : undefined;
    const canRetry = command !== undefined;
    const changes = { stage: 'failed', problem, command, canRetry, sent: undefined } as const;
    await this.update(changes, problem.message).catch(() => {
      this.shop.closed.throwIfAborted();
      // The store may be what failed, and the user must hear of that too.
      this.operation = this.shop.journal.showUnsaved({ ...this.operation, ...changes });
    });
  }
}

export function problemOf(error: unknown): Problem {
  const { code } = Object(error) as { code?: unknown };
  return { code: typeof code === 'string' ? code : 'unexpected', message: messageOf(error) };
}
