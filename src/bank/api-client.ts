/** The customer's side of a bank's API. What comes back is unchecked: see `verifyStatement`. */
import { OctaError } from '../domain/errors.ts';
import { MAX_JSON_BYTES, parseJsonBytes } from '../domain/json-text.ts';

export const API_PATH = '/api/transactions';
export const SIGNATURE_HEADER = 'x-signature';
/** The characters that RFC 6750 allows in a bearer token. */
export const TOKEN_PATTERN = /^[\w.~+/-]+=*$/;

const TIMEOUT_MS = 60_000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const REFUSALS: Record<number, [code: string, message: string]> = {
  400: ['bank-refused', 'The bank needs a valid wallet address to sign the statement for.'],
  401: ['bank-unauthorized', 'The bank does not accept this token.'],
  403: ['bank-forbidden', 'The bank does not sign for this wallet with this token.'],
  404: ['bank-not-found', 'There is no statement at this address.'],
  429: ['bank-busy', 'The bank has had too many requests. Try again in a minute.'],
  503: ['bank-unavailable', 'The bank is down, or its signing key has expired. Try again later.'],
};

export interface Credentials {
  token?: string;
  /** The Mina address that the statement is to be signed for. */
  holder?: string;
}

/** `url` is a statement's full address, or a bank's origin, which stands for its API path. */
export async function downloadStatement(
  url: string,
  credentials: Credentials = {},
): Promise<unknown> {
  const token = credentials.token?.trim().replace(/^Bearer\s+/i, '');
  const target = targetOf(url, credentials.holder);
  if (token) assertSafeToSend(token, target);

  const { bytes, signature } = await download(target, token);
  const body = parseAnswer(bytes);
  if (signature === null) return body;
  if ('signature' in body && body.signature !== signature) {
    throw new OctaError(
      'statement-altered',
      `The bank's ${SIGNATURE_HEADER} header differs from the signature in the statement.`,
    );
  }
  return { ...body, signature };
}

/** Plain HTTP is for loopback only. */
export function isSafeForSecrets({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));
}

function targetOf(url: string, holder?: string): URL {
  // Only a path may be relative: a bare host name must not be asked of the page's own server.
  const base = /^\.{0,2}\//.test(url) ? globalThis.location?.href : undefined;
  const target = URL.canParse(url, base) ? new URL(url, base) : undefined;
  if (!target || !/^https?:$/.test(target.protocol)) {
    throw new OctaError('bad-url', "The bank's address must start with https://.");
  }
  if (target.pathname === '/') target.pathname = API_PATH;
  if (holder) target.searchParams.set('holder', holder);
  return target;
}

function assertSafeToSend(token: string, target: URL): void {
  if (!TOKEN_PATTERN.test(token)) {
    throw new OctaError('bad-token', 'The token has spaces or other characters that no token has.');
  }
  if (!isSafeForSecrets(target)) {
    throw new OctaError('bad-url', 'A token is only sent to an address that starts with https://.');
  }
}

async function download(
  target: URL,
  token?: string,
): Promise<{ bytes: Uint8Array; signature: string | null }> {
  try {
    const response = await fetch(target, {
      headers: token ? { authorization: `Bearer ${token}` } : {},
      cache: 'no-store',
      referrerPolicy: 'no-referrer',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (response.ok) {
      return { bytes: await readBody(response), signature: response.headers.get(SIGNATURE_HEADER) };
    }
    await response.body?.cancel();
    const failure = `The bank could not give a statement (HTTP ${response.status}).`;
    const [code, message] = REFUSALS[response.status] ?? ['bank-failed', failure];
    throw new OctaError(code, message);
  } catch (cause) {
    if (cause instanceof OctaError) throw cause;
    throw new OctaError(
      'bank-unreachable',
      `The bank at ${target.host} did not answer, or does not allow requests from this site.`,
      { cause },
    );
  }
}

async function readBody({ body }: Response): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_JSON_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  try {
    return new Uint8Array(await new Response(body?.pipeThrough(limit)).arrayBuffer());
  } catch (error) {
    if (size <= MAX_JSON_BYTES) throw error;
    throw new OctaError(
      'file-too-large',
      `The bank's answer is larger than ${MAX_JSON_BYTES >> 20} MiB.`,
    );
  }
}

function parseAnswer(bytes: Uint8Array): object {
  const notAStatement = (cause?: unknown): OctaError =>
    new OctaError('not-json', 'What came from this address is not a statement.', { cause });
  let body: unknown;
  try {
    body = parseJsonBytes(bytes);
  } catch (cause) {
    throw notAStatement(cause);
  }
  if (typeof body !== 'object' || body === null) throw notAStatement();
  return body;
}
