/** A bank's API: one route, which signs the statement that the caller's token stands for. */
import type { IncomingMessage } from 'node:http';
import { OctaError } from '../../domain/errors.ts';
import { isAddress } from '../../domain/keys.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import { SIGNATURE_HEADER } from '../api-client.ts';
import { refusal, type Answer } from './http.ts';

export interface Access {
  /** The only wallet that it is signed for. Without it, the request names one. */
  holder?: string;
  /** Undefined if the token has been spent in the meantime. */
  signFor(holder: string): Promise<SignedStatement | undefined>;
}

export interface Api {
  /** The sites whose pages may call it. None means any. */
  origins: string[];
  secondsToWait(request: IncomingMessage): number;
  accessOf(token: string): Promise<Access | undefined>;
  /** Hears of faults that are the bank's own, which a customer is not told. */
  onFault(error: unknown): void;
}

const METHODS = 'GET, OPTIONS';
const UNKNOWN_TOKEN = refusal(401, 'The bearer token is missing, unknown or no longer valid.', {
  'www-authenticate': 'Bearer',
});

export async function answerApi(request: IncomingMessage, url: URL, api: Api): Promise<Answer> {
  const answer = await signedAnswer(request, url, api).catch((error: unknown) => {
    api.onFault(error);
    return error instanceof OctaError && error.code === 'signing-key-expired'
      ? refusal(503, "The bank's signing key has expired.")
      : refusal(500, 'The statement could not be made.');
  });
  return { ...answer, headers: { ...corsHeaders(request, api.origins), ...answer.headers } };
}

async function signedAnswer(request: IncomingMessage, url: URL, api: Api): Promise<Answer> {
  if (request.method === 'OPTIONS') {
    const headers = {
      'access-control-allow-methods': METHODS,
      'access-control-allow-headers': 'authorization',
      'access-control-max-age': '600',
    };
    return { status: 204, headers };
  }
  if (request.method !== 'GET') return refusal(405, 'Use GET.', { allow: METHODS });

  // Before the token is looked at, so that guesses are limited too.
  const wait = api.secondsToWait(request);
  if (wait > 0) return refusal(429, 'Too many requests.', { 'retry-after': String(wait) });

  // The token alone chooses the statement.
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const access = token && (await api.accessOf(token));
  if (!access) return UNKNOWN_TOKEN;

  const holder = url.searchParams.get('holder') ?? access.holder;
  if (!holder || !isAddress(holder))
    return refusal(400, 'Give the Mina address to sign for as ?holder=.');
  if (holder !== (access.holder ?? holder))
    return refusal(403, 'This token is for another wallet.');

  const signed = await access.signFor(holder);
  if (!signed) return UNKNOWN_TOKEN;
  return { status: 200, headers: { [SIGNATURE_HEADER]: signed.signature }, body: signed };
}

/** No cookie is involved, so allowing any origin gives nothing to a page without a token. */
function corsHeaders({ headers }: IncomingMessage, origins: string[]): Record<string, string> {
  const allowed = origins.length === 0 ? '*' : origins.find((origin) => origin === headers.origin);
  return {
    ...(allowed && { 'access-control-allow-origin': allowed }),
    'access-control-expose-headers': `${SIGNATURE_HEADER}, retry-after`,
    vary: 'origin',
  };
}
