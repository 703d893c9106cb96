import { Option, type Command } from 'commander';
import { DEMO_BANK_KEY } from '../../../mock-bank/demo-key.ts';
import type { Running } from '../../bank/server/http.ts';
import { OctaError } from '../../domain/errors.ts';
import { port } from '../options.ts';
import { printJson } from '../print-json.ts';

interface Options {
  key?: string;
  settings?: string;
  host: string;
  port: number;
  demo?: boolean;
  sitePort: number;
}

export function addAttester(program: Command): void {
  program
    .command('attester')
    .description("read a customer's account through open banking, with their consent, and sign it")
    .option('--key <keyfile>', "a signing key, or the attester's lasting key")
    .option('--settings <file>', 'its address, the sites that it serves, and its providers')
    .option('--port <n>', '0 for any free one', port, 8091)
    .option('--host <address>', 'the interface to listen on', '127.0.0.1')
    .addOption(
      new Option(
        '--demo',
        'serve the site too, with a stand-in provider and made-up customers',
      ).conflicts(['key', 'settings', 'host']),
    )
    .option('--site-port <n>', "the demo's site; 0 for any free one", port, 0)
    .action(async (options: Options) => {
      const running = await (options.demo ? startDemo(options) : start(options));
      // Readings under way get to end their consents.
      const stop = (): void => void running.close().then(() => process.exit());
      process.once('SIGINT', stop).once('SIGTERM', stop);
    });
}

const log = (line: string): void => console.error(`${new Date().toISOString()} ${line}`);

async function start({
  key: keyFile,
  settings: settingsFile,
  host,
  port,
}: Options): Promise<Running> {
  if (!keyFile || !settingsFile) {
    throw new OctaError(
      'bad-option',
      'Give --key KEYFILE and --settings FILE, or --demo to try it.',
    );
  }
  const { readSettings } = await import('../../bank/attester/settings.ts');
  const { serveAttester } = await import('../../bank/attester/server.ts');
  const { readSigningKey } = await import('../signing-key.ts');
  const { key, bank } = await readSigningKey(keyFile);
  const settings = await readSettings(settingsFile);
  const isKeyPublished = bank === DEMO_BANK_KEY.publicKey;
  const running = await serveAttester({ key, isKeyPublished, settings, host, port, log });
  console.error(`The attester listens at ${running.url}, for ${settings.publicUrl}.`);
  printJson({ url: running.url, bank });
  return running;
}

async function startDemo({ port, sitePort }: Options): Promise<Running> {
  const { serveDemo } = await import('../attester-demo.ts');
  const running = await serveDemo({ port, sitePort, log });
  console.error(`Open ${running.site}, and choose "Connect your bank" on the Borrow page.`);
  printJson({ url: running.url, site: running.site, bank: DEMO_BANK_KEY.publicKey });
  return running;
}
