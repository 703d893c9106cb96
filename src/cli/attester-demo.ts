/** The whole path on one machine: the site, an attester that it lists, and a stand-in provider. */
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { serveDemoProvider } from '../../mock-bank/open-banking/demo.ts';
import { serveAttester } from '../bank/attester/server.ts';
import type { Settings } from '../bank/attester/settings.ts';
import type { Running } from '../bank/server/http.ts';
import { serveSite } from './site-server.ts';

const NAME = 'Demo Attester';

export async function serveDemo(options: {
  port: number;
  sitePort: number;
  log(line: string): void;
}): Promise<Running & { site: string }> {
  // The site and the attester each need the other's address, which a free port gives only later.
  const attesters: object[] = [];
  const site = await serveSite(options.sitePort, {
    config: { version: 1, sandbox: { attesters } },
  });
  const provider = await serveDemoProvider();
  const stopOthers = async (): Promise<void> => {
    site.server.close().closeAllConnections();
    await provider.close();
  };
  const settings: Settings = {
    version: 1,
    publicUrl: '',
    returnTo: [site.url, site.url.replace('127.0.0.1', 'localhost')],
    operator: { name: NAME },
    requestsPerMinute: 30,
    proxies: [],
    enableBanking: provider.settings,
  };
  const attester = await serveAttester({
    ...options,
    host: '127.0.0.1',
    key: DEMO_BANK_KEY,
    isKeyPublished: true,
    settings,
  }).catch((error: unknown) => stopOthers().then(() => Promise.reject(error)));

  settings.publicUrl = attester.url;
  attesters.push({ name: NAME, url: attester.url, publicKey: DEMO_BANK_KEY.publicKey });
  return { url: attester.url, site: site.url, close: () => attester.close().then(stopOthers) };
}
