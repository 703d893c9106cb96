/** A node or an archive, behind one or more endpoints: time-outs, fall-back and back-off. */
import type * as z from 'zod/mini';
import { messageOf, OctaError } from '../domain/errors.ts';
import { backOffMs, pause, unlessAborted, type Timing } from './timing.ts';
import {
  httpTransport,
  RateLimited,
  type GraphqlRequest,
  type GraphqlResponse,
  type Transport,
} from './transport.ts';

/** A URL, or a node in the same process. */
export type Endpoint = string | Transport;

const ROUNDS = 3;
const LONGEST_WAIT_MS = 30_000;

/** The server understood the request and said no. */
export class Refusal extends OctaError {
  constructor(message: string) {
    super('refused', message);
  }
}

export class Service {
  readonly #name: 'node' | 'archive';
  readonly #transports: Transport[];
  readonly #timing: Timing;
  /** The endpoint in use. It stays so until it fails. */
  #current = 0;

  constructor(name: 'node' | 'archive', endpoints: Endpoint[], timing: Timing) {
    this.#name = name;
    this.#transports = endpoints.map((to) => (typeof to === 'string' ? httpTransport(to) : to));
    this.#timing = timing;
  }

  get hasEndpoints(): boolean {
    return this.#transports.length > 0;
  }

  /**
   * Tries every endpoint, for a few rounds, until one gives an answer of the right shape. Throws
   * a `Refusal` if all of them refuse, and otherwise `node-unavailable` or `archive-unavailable`,
   * whose `cause` is a `Refusal` if any of them refused.
   */
  async read<T>(request: GraphqlRequest, shape: z.ZodMiniType<T>, rounds = ROUNDS): Promise<T> {
    let faults: unknown[] = [];
    for (let round = 1; round <= rounds && this.hasEndpoints; round++) {
      if (round > 1) await pause(this.#waitMs(faults, round - 1));
      faults = [];
      const first = this.#current;
      for (const offset of this.#transports.keys()) {
        try {
          return await this.#ask((first + offset) % this.#transports.length, request, shape);
        } catch (fault) {
          faults.push(fault);
        }
      }
      if (faults.every((fault) => fault instanceof Refusal)) throw faults[0];
      // Pages can do without the archive, and should not wait for it three times over.
      if (this.#name === 'archive' && faults.every(isTimeout)) break;
    }
    const refusal = faults.find((fault) => fault instanceof Refusal);
    throw this.#unavailable(refusal ?? faults[0] ?? 'none is set for this network');
  }

  /** One attempt at one endpoint, for a request whose caller must know how often it was made. */
  async once<T>(request: GraphqlRequest, shape: z.ZodMiniType<T>): Promise<T> {
    try {
      return await this.#ask(this.#current, request, shape);
    } catch (fault) {
      throw fault instanceof Refusal ? fault : this.#unavailable(fault);
    }
  }

  /** One attempt at every endpoint. Resolves to whether any answered, whatever it said. */
  async tellAll(request: GraphqlRequest): Promise<boolean> {
    const answers = await Promise.allSettled(
      this.#transports.map((transport) => this.#inTime(transport, request)),
    );
    return answers.some(({ status }) => status === 'fulfilled');
  }

  async #ask<T>(at: number, request: GraphqlRequest, shape: z.ZodMiniType<T>): Promise<T> {
    // A node that is not in sync answers `null`, `[]` or from old blocks, and gives no error. So
    // each query asks for its state too: a separate one could reach another node, or another time.
    const needsSync = this.#name === 'node' && request.query.startsWith('query');
    const query = needsSync ? request.query.replace('{', '{ syncStatus ') : request.query;
    try {
      const { data, errors } = await this.#inTime(this.#transports[at]!, { ...request, query });
      if (errors?.length) throw new Refusal(errors.map(messageOf).join('; '));
      if (needsSync) assertInSync(data);
      const answer = shape.safeParse(data, { jitless: true });
      if (answer.success) return answer.data;
      throw new OctaError('bad-answer', 'its answer is incomplete, as when it is still syncing');
    } catch (fault) {
      if (this.#current === at) this.#current = (at + 1) % this.#transports.length;
      throw fault;
    }
  }

  async #inTime(transport: Transport, request: GraphqlRequest): Promise<GraphqlResponse> {
    const { timeoutMs } = this.#timing;
    const deadline = new AbortController();
    const late = new OctaError('timeout', `it did not answer within ${timeoutMs / 1000} s`);
    const timer = setTimeout(() => deadline.abort(late), timeoutMs);
    try {
      return await unlessAborted(transport(request, deadline.signal), deadline.signal);
    } finally {
      clearTimeout(timer);
    }
  }

  #waitMs(faults: unknown[], rounds: number): number {
    const asked = faults.map((fault) => (fault instanceof RateLimited ? fault.waitMs : 0));
    return Math.min(LONGEST_WAIT_MS, Math.max(backOffMs(this.#timing, rounds), ...asked));
  }

  #unavailable(cause: unknown): OctaError {
    const why = messageOf(cause).replace(/\.$/, '');
    const message = `The ${this.#name} is not available: ${why}.`;
    return new OctaError(`${this.#name}-unavailable`, message, { cause });
  }
}

function assertInSync(data: unknown): void {
  const { syncStatus } = Object(data) as { syncStatus?: unknown };
  if (syncStatus === 'SYNCED') return;
  throw new OctaError('not-in-sync', `it is not in sync with the network (${syncStatus})`);
}

function isTimeout(fault: unknown): boolean {
  return fault instanceof OctaError && fault.code === 'timeout';
}
