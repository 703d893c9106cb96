/** A static host like GitHub Pages: the site in a folder, and none of the headers it needs. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';

export async function plainHost(folder, base = '') {
  const files = sirv(folder);
  const missing = [];
  const server = createServer((request, response) => {
    const { url } = request;
    const notFound = () => {
      missing.push(url);
      response.writeHead(404, { 'content-type': 'text/html' });
      response.end(readFileSync(`${folder}/404.html`));
    };
    if (url === base) return response.writeHead(301, { location: `${base}/` }).end();
    if (!url.startsWith(`${base}/`)) return notFound();
    request.url = url.slice(base.length);
    files(request, response, notFound);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${base}/`,
    missing,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
