/** The sandbox over HTTP, on loopback. Node and archive both answer at /graphql. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as z from 'zod/mini';
import { messageOf, OctaError } from '../domain/errors.ts';
import { createSandboxNode, type SandboxNode, type SandboxOptions } from './node.ts';
import { InjectedFault, type RequestFault } from './testing/faults.ts';

export interface SandboxServer {
  /** The GraphQL endpoint. */
  url: string;
  node: SandboxNode;
  close(): Promise<void>;
}

const HOST = '127.0.0.1';
const MOST_BODY_BYTES = 32 * 2 ** 20;
const BODY = z.object({
  query: z.string(),
  variables: z.nullish(z.record(z.string(), z.unknown())),
  operationName: z.nullish(z.string()),
});
/** Any page may call it, as with a public node. Nothing here is secret or worth anything. */
const CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-methods': 'POST, OPTIONS',
  'access-control-allow-headers': '*',
  'access-control-allow-private-network': 'true',
  'access-control-expose-headers': 'retry-after',
  'access-control-max-age': '600',
};

export async function serveSandbox({
  port = 0,
  ...options
}: SandboxOptions & { port?: number } = {}): Promise<SandboxServer> {
  const node = await createSandboxNode(options);
  const server = createServer((request, response) => {
    response.setHeaders(new Map(Object.entries(CORS)));
    handle(node, request, response).catch((error: unknown) => {
      if (error instanceof InjectedFault) play(error.kind, response);
      else refuse(response, 500, messageOf(error));
    });
  });
  await once(server.listen(port, HOST), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
    throw new OctaError('port-unavailable', `Cannot listen on port ${port}: ${cause}.`);
  });
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/graphql`,
    node,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function handle(
  node: SandboxNode,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!/^\/graphql\/?(\?|$)/.test(request.url!)) {
    return refuse(response, 404, 'The sandbox answers at /graphql.');
  }
  if (request.method === 'OPTIONS') return void response.writeHead(204).end();
  if (request.method !== 'POST') {
    return refuse(response.setHeader('allow', 'POST, OPTIONS'), 405, 'Send GraphQL by POST.');
  }
  const text = await readBody(request);
  if (text === undefined) return refuse(response, 413, 'The request is over 32 MiB.');
  const body = BODY.safeParse(tryJson(text)).data;
  if (!body) return refuse(response, 400, 'The body must be JSON with a "query".');

  const clientLeft = new AbortController();
  response.once('close', () => clientLeft.abort());
  const { query, variables, operationName } = body;
  const reply = await node.graphql(
    { query, variables: variables ?? undefined, operationName: operationName ?? undefined },
    clientLeft.signal,
  );
  sendJson(response, 200, reply);
}

async function readBody(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  return bytes <= MOST_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function play(fault: RequestFault, response: ServerResponse): void {
  if (fault === 'lost-reply') {
    // Cut off midway: a browser would resend by itself if nothing at all came back.
    response.writeHead(200, { 'content-type': 'application/json' });
    response.write('{"data":', () => response.destroy());
  } else if (fault === 'html-page') {
    response.writeHead(200, { 'content-type': 'text/html' });
    response.end('<!doctype html><title>Back soon</title><h1>Down for maintenance</h1>');
  } else {
    if (fault === 'http-429') response.setHeader('retry-after', '1');
    response.writeHead(Number(fault.slice('http-'.length)), { 'content-type': 'text/plain' });
    response.end(response.statusMessage);
  }
}

function refuse(response: ServerResponse, status: number, message: string): void {
  sendJson(response, status, { errors: [{ message }] });
}

function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}
