/** Adds the site's headers where the host sets none. It keeps nothing, so it is never out of date. */
import { headersFor } from './hosting/headers.ts';

/** The little that is used of a service worker's types, which cannot be loaded beside the DOM's. */
interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const root = new URL('.', location.href).href;

addEventListener('install', () => (self as unknown as { skipWaiting(): void }).skipWaiting());

addEventListener('fetch', (event) => {
  const { request } = event as FetchEvent;
  // Only what starts a page or a worker is judged by its headers.
  const startsSomething = request.mode === 'navigate' || request.destination === 'worker';
  if (startsSomething && request.url.startsWith(root)) {
    (event as FetchEvent).respondWith(withHeaders(request));
  }
});

async function withHeaders(request: Request): Promise<Response> {
  const response = await fetch(request);
  if (response.type === 'opaqueredirect') return response;
  const headers = new Headers(response.headers);
  const wanted = headersFor(`/${request.url.slice(root.length)}`);
  for (const [name, value] of Object.entries(wanted)) headers.set(name, value);
  const { status, statusText } = response;
  return new Response(response.body, { status, statusText, headers });
}
