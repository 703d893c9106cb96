/** `deploy-market` and `deploy-index`. */
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import type { Prover } from '../../chain/actions.ts';
import type { Client, Operation } from '../../chain/client-types.ts';
import { domainOf, indexCreatedBy, SANDBOX_NETWORK_ID } from '../../chain/network.ts';
import { readStatus } from '../../chain/read/status.ts';
import { parseRecoveryFile, recoveryFile, recoveryFileName } from '../../chain/recovery-file.ts';
import { Service } from '../../chain/service.ts';
import { folderOf, memoryStore, type KeyValueStore } from '../../chain/storage.ts';
import { DEFAULT_TIMING } from '../../chain/timing.ts';
import { messageOf, OctaError } from '../../domain/errors.ts';
import type { KeyPair } from '../../domain/keys.ts';
import { SANDBOX_ACCOUNTS } from '../../sandbox/accounts.ts';
import { keySigner } from '../../wallet/key-signer.ts';
import { readJsonFile } from '../../bank/read-file.ts';
import { fileStore } from '../file-store.ts';
import { printJson } from '../print-json.ts';
import { fee, httpUrl } from '../options.ts';

const NAMES = { market: 'Market', index: 'index' };
type Contract = keyof typeof NAMES;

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

export function addDeploy(program: Command): void {
  const descriptions = {
    market: 'deploy a Market, which creates and lists offers, and print its entry for config.json',
    index: 'deploy a LoanIndex, for offers without a Market, and print its entry for config.json',
  };
  for (const contract of ['market', 'index'] as const) {
    program
      .command(`deploy-${contract}`)
      .description(descriptions[contract])
      .option('--node <url>', "a node's GraphQL address", httpUrl, 'http://127.0.0.1:8080/graphql')
      .option('--key <keyfile>', 'who pays; on a sandbox, its lender by default')
      .option('--recovery <file>', 'where its deploy key is saved; one that exists is used again')
      .option('--fee <mina>', 'the network fee (default: what recent blocks took)', fee)
      .action((options: DeployOptions) => deploy(contract, options));
  }
}

async function deploy(contract: Contract, options: DeployOptions): Promise<void> {
  const { createClient } = await import('../../chain/client.ts');
  const { networkId } = await readStatus(new Service('node', [options.node], DEFAULT_TIMING));
  const isSandbox = networkId === SANDBOX_NETWORK_ID;
  const signer = keySigner(await payerOf(options.key, isSandbox));
  const { deployKey, path, save } = await deployKeyAt(options.recovery, contract, networkId);
  // A Market's entry holds the fee, nonce and memo that it was deployed with. The client saves them
  // before it sends, so with its store on disk a second run can finish one that was cut short.
  const store =
    contract === 'market'
      ? await fileStore(path.replace(/(\.json)?$/, '.log.json'))
      : memoryStore();
  const client = createClient({
    network: { domain: domainOf(networkId), nodes: [options.node], archives: [] },
    ...{ signer, prover, store, feeNano: options.fee },
    timing: isSandbox ? { pollMs: 500 } : {},
  });

  try {
    showProgress(client);
    let operation = await earlierDeployment(client, store, deployKey.publicKey);
    if (operation === undefined) {
      const intent = { kind: `deploy-${contract}`, deployKey } as const;
      await client.quote(intent);
      await save();
      console.error(
        `The ${NAMES[contract]} will be ${deployKey.publicKey} on ${networkId}. Keep ${path}, and give it as --recovery if this is cut short.`,
      );
      operation = await client.operations.settled(await client.start(intent));
    }
    const { problem, transactionHash } = operation;
    if (problem) throw new OctaError(problem.code, problem.message);
    const entry =
      contract === 'market' ? await client.marketCreatedBy(operation) : indexCreatedBy(operation);
    printJson({ [contract]: entry, networkId, transactionHash, recoveryFile: path });
  } finally {
    client.close();
  }
}

/** Waits for what earlier runs left under way, and resolves to the one that created the Market. */
async function earlierDeployment(
  client: Client,
  store: KeyValueStore,
  address: string,
): Promise<Operation | undefined> {
  for (const [id, { market }] of await folderOf(store, 'operations').entries<Operation>()) {
    if (market !== address) continue;
    const operation = await client.operations.settled(id);
    if (operation.stage === 'included') return operation;
  }
  return undefined;
}

function showProgress(client: Client): void {
  let lastLine: string | undefined;
  client.operations.subscribe(([operation]) => {
    const line = operation?.log.at(-1)?.message;
    if (line !== lastLine && operation?.stage !== 'failed') console.error((lastLine = line));
  });
}

async function payerOf(path: string | undefined, isSandbox: boolean): Promise<KeyPair> {
  const { parseKeyFile } = await import('../../bank/key-file.ts');
  if (path !== undefined) return readJsonFile(path, parseKeyFile);
  if (isSandbox) return SANDBOX_ACCOUNTS[0]!.keys;
  throw new OctaError('key-missing', 'Give --key, the key file of the account that pays.');
}

/** With the key of a run that was cut short, a second run cannot deploy a second contract. */
async function deployKeyAt(
  given: string | undefined,
  contract: Contract,
  networkId: string,
): Promise<{ deployKey: KeyPair; path: string; save(): Promise<void> }> {
  if (given !== undefined && existsSync(given)) {
    const deployKey = await readJsonFile(given, parseRecoveryFile);
    // A Market's log holds one network's transactions.
    const isForHere = contract === 'index' || deployKey.networkId === networkId;
    if (deployKey.contract === contract && isForHere) {
      return { deployKey, path: given, save: async () => {} };
    }
    throw new OctaError(
      'bad-key',
      `${given}: This key was made for another contract (${deployKey.contract}, on ${deployKey.networkId}).`,
    );
  }
  const { randomKeyPair } = await import('../../contracts/layout/statement-signature.ts');
  const file = recoveryFile(randomKeyPair(), contract, networkId);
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
