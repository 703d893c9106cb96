/** The reference for a bank's API: one route, which signs the caller's own statement. */
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { readJsonFile } from '../read-file.ts';
import { messageOf, OctaError } from '../../domain/errors.ts';
import { isAddress } from '../../domain/keys.ts';
import { parseStatement } from '../../domain/statement.ts';
import { API_PATH, SIGNATURE_HEADER } from '../api-client.ts';
import { signStatement, type BankKey } from '../sign.ts';
import { UNNAMED_ACCOUNT } from '../unnamed.ts';
import { customerWith, readCustomers } from './customers.ts';
import { rateLimit } from './rate-limit.ts';

export interface BankOptions {
  folder: string;
  key: BankKey;
  host: string;
  port: number;
  /** The sites whose pages may call the API. None means any. */
  origins: string[];
  requestsPerMinute: number;
  /** Hears of faults that are the bank's own, which a customer is not told. */
  onFault(message: string): void;
}

export interface RunningBank {
  /** The address of the API. */
  url: string;
  close(): Promise<void>;
}

interface Answer {
  status: number;
  headers?: Record<string, string>;
  body?: object;
}

const METHODS = 'GET, OPTIONS';

export async function serveBank(options: BankOptions): Promise<RunningBank> {
  const secondsToWait = rateLimit(options.requestsPerMinute);
  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request, options, secondsToWait).catch(
      (error: unknown): Answer => {
        options.onFault(messageOf(error));
        return refusal(500, 'The statement could not be made.');
      },
    );
    response.writeHead(status, { ...commonHeaders(request, options.origins), ...headers });
    response.end(body && JSON.stringify(body));
  });

  const { host } = options;
  await once(server.listen(options.port, host), 'listening').catch((error: { code?: string }) => {
    const why = error.code === 'EADDRINUSE' ? 'the port is in use' : messageOf(error);
    throw new OctaError('cannot-listen', `Cannot listen on ${host}, port ${options.port}: ${why}.`);
  });
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${port}${API_PATH}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function answer(
  request: IncomingMessage,
  { folder, key }: BankOptions,
  secondsToWait: (client: string) => number,
): Promise<Answer> {
  const url = URL.parse(request.url ?? '', 'http://bank');
  if (url?.pathname !== API_PATH) return refusal(404, `The only route is ${API_PATH}.`);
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
  const wait = secondsToWait(request.socket.remoteAddress ?? '');
  if (wait > 0) return refusal(429, 'Too many requests.', { 'retry-after': String(wait) });

  // The token alone chooses the statement. The list is read each time, so changes hold at once.
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const customer = token && customerWith(token, await readCustomers(folder));
  if (!customer)
    return refusal(401, 'The bearer token is missing or unknown.', {
      'www-authenticate': 'Bearer',
    });

  const holder = url.searchParams.get('holder') ?? customer.holder;
  if (!holder || !isAddress(holder))
    return refusal(400, 'Give the Mina address to sign for as ?holder=.');
  if (holder !== (customer.holder ?? holder))
    return refusal(403, 'This token is for another wallet.');

  const statement = await readJsonFile(join(folder, customer.statement), parseStatement);
  const {
    customerId = statement.id.startsWith(UNNAMED_ACCOUNT) ? customer.statement : statement.id,
  } = customer;
  const signed = signStatement(statement, key, { holder, customerId });
  return { status: 200, headers: { [SIGNATURE_HEADER]: signed.signature }, body: signed };
}

function refusal(status: number, error: string, headers?: Answer['headers']): Answer {
  return { status, headers, body: { error } };
}

/** No cookie is involved, so allowing any origin gives nothing to a page without a token. */
function commonHeaders({ headers }: IncomingMessage, origins: string[]): Record<string, string> {
  const allowed = origins.length === 0 ? '*' : origins.find((origin) => origin === headers.origin);
  return {
    ...(allowed && { 'access-control-allow-origin': allowed }),
    'access-control-expose-headers': `${SIGNATURE_HEADER}, retry-after`,
    'cache-control': 'no-store',
    'content-type': 'application/json; charset=utf-8',
    'x-content-type-options': 'nosniff',
    vary: 'origin',
  };
}
