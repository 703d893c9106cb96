/** What a request shows of who is asking: their address, their browser, and where they came from. */
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { WayBack } from './consents.ts';
import { check } from './problems.ts';
import type { Settings } from './settings.ts';

const MAX_STATE_LENGTH = 512;
const MAX_RETURN_LENGTH = 2_048;

export function isLoopback(address: string): boolean {
  return /^(127\.|::1$)/.test(address);
}

/** The last address in `X-Forwarded-For` that is not a proxy's. Anyone can write those before it. */
export function addressOf({ socket, headers }: IncomingMessage, { proxies }: Settings): string {
  const hops = [...String(headers['x-forwarded-for'] ?? '').split(','), socket.remoteAddress ?? '']
    .map((hop) => hop.trim().replace(/^::ffff:/, ''))
    .filter((hop) => isIP(hop) > 0);
  return hops.findLast((hop) => !isLoopback(hop) && !proxies.includes(hop)) ?? hops.at(-1) ?? '';
}

/** With HTTPS its name keeps neighbouring hosts from setting it. */
function cookieName({ publicUrl }: Settings): string {
  return publicUrl.startsWith('https:') ? '__Host-octa-attester' : 'octa-attester';
}

export function cookieOf({ headers }: IncomingMessage, settings: Settings): string | undefined {
  return new RegExp(`(?:^|; *)${cookieName(settings)}=([\\w-]{43})(?:;|$)`).exec(
    headers.cookie ?? '',
  )?.[1];
}

/** `Lax`, so that it comes along when the bank sends the customer back. */
export function setCookie(value: string, settings: Settings): string {
  const secure = settings.publicUrl.startsWith('https:') ? '; Secure' : '';
  return `${cookieName(settings)}=${value}; Path=/; Max-Age=3600; HttpOnly; SameSite=Lax${secure}`;
}

/** The token goes to this address, so it must lie under one that the operator listed. */
export function wayBackIn(fields: URLSearchParams, { returnTo }: Settings): WayBack {
  const url = URL.parse(fields.get('return') ?? '');
  check(
    url && !url.username && !url.password && url.href.length <= MAX_RETURN_LENGTH,
    'bad-return',
  );
  const asFolder = (path: string): string => path.replace(/\/?$/, '/');
  const isUnder = ({ origin, pathname }: URL): boolean =>
    url.origin === origin && asFolder(url.pathname).startsWith(asFolder(pathname));
  check(
    returnTo.some((listed) => isUnder(new URL(listed))) && !/%2f|%5c/i.test(url.pathname),
    'bad-return',
  );

  const state = fields.get('state');
  check(state && state.length <= MAX_STATE_LENGTH, 'bad-request');
  url.hash = '';
  return { returnUrl: url.href, state };
}
