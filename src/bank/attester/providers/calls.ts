/** Calls to a provider, within the limits on time and size. */
import type * as z from 'zod/mini';
import { textOf } from '../../server/http.ts';
import type { Limits } from '../limits.ts';
import { check, Problem, problemOf, type ProblemCode } from '../problems.ts';

export interface Dialect {
  url: string;
  headers: Record<string, string>;
  /** The member of an error's body that holds its code, and what the codes mean. */
  errorMember: string;
  problems: Record<string, ProblemCode>;
}

const BY_STATUS: Record<number, ProblemCode> = {
  408: 'timeout',
  429: 'rate-limited',
  504: 'timeout',
};

const DROPPED = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET'];
const ATTEMPTS = 3;

/** One consent's calls, which share an allowance of bytes. */
export class Calls {
  readonly #dialect: Dialect;
  readonly #limits: Limits;
  readonly #signals: AbortSignal[];
  #bytesLeft: number;

  constructor(dialect: Dialect, limits: Limits, signal?: AbortSignal) {
    [this.#dialect, this.#limits, this.#signals] = [dialect, limits, signal ? [signal] : []];
    this.#bytesLeft = limits.consentBytes;
  }

  /** `route` is a method and a path, such as `GET /aspsps`. */
  async call<T>(route: string, reply: z.ZodMiniType<T>, body?: object): Promise<T> {
    const { status, text } = await this.#fetch(route, body);
    check(text !== undefined, 'too-large');
    this.#bytesLeft -= text.length;
    const json = parsedOrNothing(text);
    if (status !== 200) {
      const { errorMember, problems } = this.#dialect;
      const code = /^[A-Z_]{1,60}$/.exec(String(Object(json)[errorMember]))?.[0];
      const problem = problems[code ?? ''] ?? BY_STATUS[status] ?? 'provider-failed';
      throw new Problem(problem, code ?? `HTTP ${status}`);
    }
    return parsed(reply, json);
  }

  async #fetch(route: string, body?: object): Promise<{ status: number; text?: string }> {
    const [method, path] = route.split(' ');
    const signal = AbortSignal.any([AbortSignal.timeout(this.#limits.callMs), ...this.#signals]);
    try {
      const response = await fetchAgainIfDropped(this.#dialect.url.replace(/\/$/, '') + path, {
        method,
        headers: { ...this.#dialect.headers, ...(body && { 'content-type': 'application/json' }) },
        body: body && JSON.stringify(body),
        // Only the operator's settings say where secrets go.
        redirect: 'error',
        signal,
      });
      const maxBytes = Math.min(this.#limits.replyBytes, this.#bytesLeft);
      const text = response.body ? await textOf(response.body, maxBytes) : '';
      return { status: response.status, text };
    } catch {
      throw new Problem(signal.aborted ? 'timeout' : 'provider-failed', 'no answer');
    }
  }
}

export function parsed<T>(schema: z.ZodMiniType<T>, json: unknown): T {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const members = result.error.issues[0]!.path.filter((step) => typeof step === 'string');
  throw new Problem('incomplete', `malformed ${members.join('.') || 'reply'}`);
}

/** Ends a consent, even after the reading was cut off. A failure is the operator's to know. */
export async function ending(
  end: () => Promise<unknown>,
  onFault: (problem: Problem) => void,
): Promise<void> {
  await end()
    .catch(end)
    .catch((error: unknown) => {
      onFault(new Problem('provider-failed', `consent not ended: ${problemOf(error).detail}`));
    });
}

/** A server may close an idle connection just as a request is sent on it. */
async function fetchAgainIfDropped(url: string, request: RequestInit): Promise<Response> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await fetch(url, request);
    } catch (error) {
      const { code } = Object((error as Error).cause);
      if (attempt === ATTEMPTS || !DROPPED.includes(code)) throw error;
    }
  }
}

function parsedOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
