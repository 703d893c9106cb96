/** One GraphQL request and its answer, over HTTP or to a node in the same process. */
import { OctaError } from '../domain/errors.ts';

export interface GraphqlRequest {
  query: string;
  variables?: Record<string, unknown>;
}

export interface GraphqlResponse {
  data?: unknown;
  errors?: { message: string }[];
}

/** Rejects when no GraphQL answer came, which says nothing of whether the request arrived. */
export type Transport = (request: GraphqlRequest, signal?: AbortSignal) => Promise<GraphqlResponse>;

/** A server that asks to be left alone for a while. */
export class RateLimited extends OctaError {
  readonly waitMs: number;

  constructor(host: string, retryAfter: string | null) {
    super('rate-limited', `${host} is limiting requests (HTTP 429)`);
    this.waitMs = 1000 * Number(retryAfter) || 0;
  }
}

export function httpTransport(url: string): Transport {
  const { host } = new URL(url);
  return async (request, signal) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(request),
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      signal,
    }).catch((cause: unknown) => {
      throw new OctaError('unreachable', `${host} cannot be reached`, { cause });
    });
    const body: unknown = await response.json().catch(() => undefined);
    const { status, ok, headers } = response;
    if (status === 429) throw new RateLimited(host, headers.get('retry-after'));
    // The daemon refuses a transaction with a GraphQL body, under 200 or 500. A gateway's own 5xx
    // may look the same, and must not pass for a refusal.
    if (status <= 500 && isGraphqlResponse(body)) return body;
    const what = ok ? 'with something other than GraphQL' : `HTTP ${status}`;
    throw new OctaError('bad-answer', `${host} answered ${what}`);
  };
}

export function isHttpUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, username, password } = new URL(text);
  return ['http:', 'https:'].includes(protocol) && username + password === '';
}

function isGraphqlResponse(body: unknown): body is GraphqlResponse {
  if (typeof body !== 'object' || body === null) return false;
  return 'errors' in body && body.errors !== null ? Array.isArray(body.errors) : 'data' in body;
}
