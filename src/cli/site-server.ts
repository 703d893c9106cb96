/** Serves the built site on loopback, compressed and with the headers that proving needs. */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { OctaError } from '../domain/errors.ts';
import { basePath } from '../hosting/base-path.ts';
import { headersFor } from '../hosting/headers.ts';
import { packagePath } from '../package-path.ts';

const SITE_FOLDER = packagePath('build');

interface SiteOptions {
  folder?: string;
  base?: string;
  /** Served in the place of the site's own `config.json`. */
  config?: object;
}

export async function serveSite(
  port: number,
  { folder = SITE_FOLDER, base = basePath(), config }: SiteOptions = {},
): Promise<{ url: string; server: Server }> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new OctaError('not-built', 'The site is not built yet: run `npm run build` first.');
  }
  const files = sirv(folder, { gzip: true, etag: true });
  const server = createServer((request, response) => {
    if (!request.url!.startsWith(`${base}/`)) {
      return void response.writeHead(302, { Location: `${base}/` }).end();
    }
    request.url = request.url!.slice(base.length);
    const headers = { 'Cache-Control': 'no-cache', ...headersFor(request.url) };
    response.setHeaders(new Map(Object.entries(headers)));
    if (config && request.url === '/config.json') {
      return void response
        .setHeader('Content-Type', 'application/json')
        .end(JSON.stringify(config));
    }
    files(request, response, () => void sendNotFound(response, folder));
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if ((error as { code?: string }).code !== 'EADDRINUSE') throw error;
    throw new OctaError(
      'port-in-use',
      `Port ${port} is in use: choose another with PORT or --port.`,
    );
  }
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}/`, server };
}

async function sendNotFound(response: ServerResponse, folder: string): Promise<void> {
  const page = await readFile(join(folder, '404.html')).catch(() => 'Not found');
  response.writeHead(404, { 'Content-Type': 'text/html', 'Cache-Control': 'no-store' }).end(page);
}
