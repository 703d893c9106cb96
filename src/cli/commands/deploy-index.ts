import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import type { Prover } from '../../chain/actions.ts';
import { domainOf, indexCreatedBy, SANDBOX_NETWORK_ID } from '../../chain/network.ts';
import { readStatus } from '../../chain/read/status.ts';
import { recoveryFile, recoveryFileName, recoveryFileSchema } from '../../chain/recovery-file.ts';
import { Service } from '../../chain/service.ts';
import { DEFAULT_TIMING } from '../../chain/timing.ts';
import { messageOf, OctaError } from '../../domain/errors.ts';
import type { KeyPair } from '../../domain/keys.ts';
import { parseWith } from '../../domain/schema.ts';
import { SANDBOX_ACCOUNTS } from '../../sandbox/accounts.ts';
import { keySigner } from '../../wallet/key-signer.ts';
import { readJsonFile } from '../../bank/read-file.ts';
import { printJson } from '../print-json.ts';
import { fee, httpUrl } from '../options.ts';

interface DeployOptions {
  node: string;
  key?: string;
  recovery?: string;
  fee?: bigint;
}

/** Loads o1js only once every check has passed. */
const prover: Prover = {
  async prove(job, options) {
    const { nodeProver } = await import('../../prover/node-prover.ts');
    return nodeProver().prove(job, options);
  },
};

export function addDeployIndex(program: Command): void {
  program
    .command('deploy-index')
    .description('deploy a LoanIndex, and print its entry for config.json')
    .option('--node <url>', "a node's GraphQL address", httpUrl, 'http://127.0.0.1:8080/graphql')
    .option('--key <keyfile>', 'who pays; on a sandbox, its lender by default')
    .option('--recovery <file>', "where the index's key is saved; one that exists is used again")
    .option('--fee <mina>', 'the network fee (default: what recent blocks took)', fee)
    .action(deployIndex);
}

async function deployIndex(options: DeployOptions): Promise<void> {
  const { createClient } = await import('../../chain/client.ts');
  const { networkId } = await readStatus(new Service('node', [options.node], DEFAULT_TIMING));
  const isSandbox = networkId === SANDBOX_NETWORK_ID;
  const client = createClient({
    network: { domain: domainOf(networkId), nodes: [options.node], archives: [] },
    signer: keySigner(await payerOf(options.key, isSandbox)),
    prover,
    feeNano: options.fee,
    timing: isSandbox ? { pollMs: 500 } : {},
  });

  const { deployKey, path, save } = await deployKeyAt(options.recovery, networkId);
  await client.quote({ kind: 'deploy-index', deployKey });
  await save();
  console.error(`The index will be ${deployKey.publicKey} on ${networkId}. Keep ${path}.`);

  let lastLine: string | undefined;
  client.operations.subscribe(([operation]) => {
    const line = operation?.log.at(-1)?.message;
    if (line !== lastLine && operation?.stage !== 'failed') console.error((lastLine = line));
  });
  const id = await client.start({ kind: 'deploy-index', deployKey });
  const operation = await client.operations.settled(id);
  client.close();
  const { problem, transactionHash } = operation;
  if (problem) throw new OctaError(problem.code, problem.message);
  printJson({ index: indexCreatedBy(operation), networkId, transactionHash, recoveryFile: path });
}

async function payerOf(path: string | undefined, isSandbox: boolean): Promise<KeyPair> {
  const { parseKeyFile } = await import('../../bank/key-file.ts');
  if (path !== undefined) return readJsonFile(path, parseKeyFile);
  if (isSandbox) return SANDBOX_ACCOUNTS[0]!.keys;
  throw new OctaError('key-missing', 'Give --key, the key file of the account that pays.');
}

/** With the key of a run that was cut short, a second run cannot deploy a second index. */
async function deployKeyAt(
  given: string | undefined,
  networkId: string,
): Promise<{ deployKey: KeyPair; path: string; save(): Promise<void> }> {
  if (given !== undefined && existsSync(given)) {
    const deployKey = await readJsonFile(given, (input) =>
      parseWith(recoveryFileSchema, input, 'recovery file'),
    );
    if (deployKey.contract === 'index') return { deployKey, path: given, save: async () => {} };
    throw new OctaError('bad-key', `${given}: This is an offer's key, not an index's.`);
  }
  const { randomKeyPair } = await import('../../contracts/layout/statement-signature.ts');
  const file = recoveryFile(randomKeyPair(), 'index', networkId);
  const path = given ?? recoveryFileName(file);
  const save = (): Promise<void> =>
    writeFile(path, `${JSON.stringify(file, null, 2)}\n`, { flag: 'wx', mode: 0o600 }).catch(
      (error: unknown) => {
        const message = `The recovery file cannot be saved, so nothing was sent: ${messageOf(error)}`;
        throw new OctaError('bad-file', message);
      },
    );
  return { deployKey: file, path, save };
}
