import { join } from 'node:path';
import type { Command } from 'commander';
import { UNNAMED_ACCOUNT } from '../../bank/unnamed.ts';
import { monthsCovered } from '../../domain/ledger.ts';
import { parseStatement } from '../../domain/statement.ts';
import { readJsonFile } from '../../bank/read-file.ts';
import { printJson } from '../print-json.ts';
import { address, matching, port, wholeNumber } from '../options.ts';
import { addBankImport } from './bank-import.ts';

interface SignOptions {
  key: string;
  holder: string;
  customer?: string;
}

interface ServeOptions {
  key: string;
  host: string;
  port: number;
  origin?: string[];
  rateLimit: number;
}

const origin = matching(/^https?:\/\/[^/]+$/, 'an origin such as https://example.org');

export function addBank(program: Command): void {
  const bank = program
    .command('bank')
    .description("the bank's side: import, sign and serve statements");
  addBankImport(bank);

  bank
    .command('sign')
    .description('print a signed statement')
    .argument('<statement>', 'what "octa bank import" printed')
    .requiredOption('--key <keyfile>', "a signing key, or the bank's lasting key")
    .requiredOption('--holder <address>', "the customer's Mina address", address)
    .option(
      '--customer <id>',
      "the bank's id for the person (default: the statement's id)",
      matching(/\S/, 'an id'),
    )
    .action(sign);

  bank
    .command('serve')
    .description("the bank's API, for customers with a bearer token")
    .argument('<dir>', 'a folder of statements; the first start adds customers.json, with tokens')
    .requiredOption('--key <keyfile>', "a signing key, or the bank's lasting key")
    .option('--port <n>', '0 for any free one', port, 8090)
    .option('--host <address>', 'the interface to listen on', '127.0.0.1')
    .option(
      '--origin <url>',
      'allow only this site; can be repeated',
      (text, earlier: string[] = []) => [...earlier, origin(text)],
    )
    .option('--rate-limit <n>', 'requests a minute from one address', wholeNumber(1, 1e6), 30)
    .action(serve);
}

async function sign(path: string, { key: keyFile, holder, customer }: SignOptions): Promise<void> {
  const { signStatement } = await import('../../bank/sign.ts');
  const { readSigningKey } = await import('../signing-key.ts');
  const statement = await readJsonFile(path, parseStatement);
  const { key } = await readSigningKey(keyFile);
  const signed = signStatement(statement, key, { holder, customerId: customer });
  if (signed.from !== statement.from) {
    console.error(`note: What lies before ${signed.from} was folded into the opening balance.`);
  }
  if (monthsCovered(signed) === 0) {
    console.error('note: The statement covers no complete calendar month, so it meets no policy.');
  }
  if (customer === undefined && statement.id.startsWith(UNNAMED_ACCOUNT)) {
    console.error(
      'note: The statement names no account, so its subject holds for this wallet only. Give --customer ID to tie it to the person.',
    );
  }
  printJson(signed);
}

async function serve(folder: string, options: ServeOptions): Promise<void> {
  const { CUSTOMERS_FILE, prepareFolder } = await import('../../bank/server/customers.ts');
  const { serveBank } = await import('../../bank/server/server.ts');
  const { readSigningKey } = await import('../signing-key.ts');
  const { key, bank } = await readSigningKey(options.key);
  const { customers, isNew } = await prepareFolder(folder);
  const { url } = await serveBank({
    folder,
    key,
    host: options.host,
    port: options.port,
    origins: options.origin ?? [],
    requestsPerMinute: options.rateLimit,
    onFault: (message) => console.error(`error: ${message}`),
  });
  const tokens = join(folder, CUSTOMERS_FILE);
  console.error(
    `The bank answers at ${url}. Its customers' ${isNew ? 'new ' : ''}tokens are in ${tokens}.`,
  );
  printJson({ url, bank, customers: customers.length, tokens });
}
