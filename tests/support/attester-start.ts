/** An attester before both stand-ins. */
import { serveEnableBanking } from '../../mock-bank/open-banking/enable-banking.ts';
import { serveAttester } from '../../src/bank/attester/server.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { APPLICATION, inProduction, SITE } from './attester.ts';
import { PLAID_CLIENT, servePlaid } from './plaid-stand-in.ts';

const KEY = randomKeyPair();

/** `switches` apply in turn, the first outermost. The list may change between consents. */
export async function startAttester({ customers, switches = [], watcher, settings, ...options }) {
  const meddler = (provider) => (call, serve) => {
    const all = [...switches, ...(watcher ? [watcher(provider)] : []), inProduction];
    return all.reduceRight((next, one) => (changed) => one(changed, next), serve)(call);
  };
  const europe = await serveEnableBanking({
    ...APPLICATION,
    customers,
    meddler: meddler('enable-banking'),
  });
  const america = await servePlaid({ customers, meddler: meddler('plaid') });
  const log = [];
  const all = {
    version: 1,
    publicUrl: '',
    returnTo: [SITE],
    requestsPerMinute: 30,
    proxies: [],
    enableBanking: { url: europe.url, ...APPLICATION },
    plaid: { url: america.url, ...PLAID_CLIENT },
    ...settings,
  };
  const attester = await serveAttester({
    key: KEY,
    isKeyPublished: false,
    host: '127.0.0.1',
    port: 0,
    log: (line) => log.push(line),
    ...options,
    limits: { firstPollMs: 1, ...options.limits },
    settings: all,
  });
  all.publicUrl = attester.url;
  return {
    url: attester.url,
    key: options.key ?? KEY,
    log,
    america,
    openSessions: () => europe.openSessions() + america.openSessions(),
    close: () => attester.close().then(() => Promise.all([europe.close(), america.close()])),
  };
}
