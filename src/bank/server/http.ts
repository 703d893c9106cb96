/** The little that the bank's side needs of an HTTP server. */
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, OctaError } from '../../domain/errors.ts';

export interface Answer {
  status: number;
  headers?: Record<string, string>;
  /** An object is sent as JSON. */
  body?: object | string;
}

export interface Running {
  url: string;
  close(): Promise<void>;
}

const COMMON_HEADERS = {
  'cache-control': 'no-store',
  'content-type': 'application/json; charset=utf-8',
  'x-content-type-options': 'nosniff',
};

/** `answer` must not reject. The result's `url` is the server's origin. */
export async function listen(
  { host, port }: { host: string; port: number },
  answer: (request: IncomingMessage, url: URL) => Promise<Answer>,
): Promise<Running> {
  const server = createServer(async (request, response) => {
    const url = URL.parse(request.url ?? '', 'http://server') ?? new URL('http://server');
    const { status, headers, body } = await answer(request, url);
    response.writeHead(status, { ...COMMON_HEADERS, ...headers });
    response.end(typeof body === 'object' ? JSON.stringify(body) : body);
  });
  await once(server.listen(port, host), 'listening').catch((error: { code?: string }) => {
    const why = error.code === 'EADDRINUSE' ? 'the port is in use' : messageOf(error);
    throw new OctaError('cannot-listen', `Cannot listen on ${host}, port ${port}: ${why}.`);
  });
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

export function refusal(status: number, error: string, headers?: Answer['headers']): Answer {
  return { status, headers, body: { error } };
}

/** Undefined as soon as it is longer than `maxBytes`. */
export async function textOf(
  body: AsyncIterable<Uint8Array>,
  maxBytes: number,
): Promise<string | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    if ((size += chunk.length) > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
