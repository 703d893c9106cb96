/** What OCTA needs of this browser and this network, and whether it has it. */
import { browserStore } from '$lib/session/browser-store.ts';
import { session } from '$lib/session/session.svelte.ts';
import type { Client } from '../../chain/client-types.ts';
import type { KnownToken } from '../../domain/asset.ts';
import { messageOf } from '../../domain/errors.ts';
import { shortAddress } from '../../domain/keys.ts';
import { walletMissing } from '../../wallet/auro-errors.ts';
import { provingProblem } from '$lib/operations/proving-problem.ts';
import { cacheUrl } from '../../workers/connect.ts';
import { countKeptPoints } from '../../prover/cache-files.ts';
import { probeArchive, probeNode } from './probes.ts';

export interface Finding {
  name: string;
  tone: 'good' | 'warn' | 'bad';
  text: string;
}

type Result = [tone: Finding['tone'], text: string];

const PAGES_PER_GIB = 2 ** 14;

export function checkUp(): Promise<Finding[]> {
  const { nodes, archives, isSandbox, index, tokens = [] } = session.network;
  const checks: [name: string, check: () => Result | Promise<Result>][] = [
    ['Isolation', isolation],
    ['Memory', memory],
    ['Storage', storage],
    ['Proving cache', cache],
    ['Wallet', wallet],
  ];
  for (const url of nodes) checks.push([`Node ${new URL(url).host}`, () => node(url)]);
  for (const url of archives) checks.push([`Archive ${new URL(url).host}`, () => archive(url)]);
  if (nodes.length === 0) checks.push(['Node', nodeInPage]);
  if (archives.length === 0 && !isSandbox) {
    checks.push(['Archive', () => ['warn', 'None is set, so offers open only by their links.']]);
  }
  const { client } = session;
  const onChain = (name: string, check: (client: Client) => Promise<Result>): unknown =>
    checks.push([
      name,
      () => (client ? check(client) : ['warn', 'It cannot be checked without a node.']),
    ]);
  onChain('Market', genuineMarket);
  if (index) onChain('Index', (client) => genuineIndex(client, index.address));
  for (const token of tokens)
    onChain(`Token ${token.symbol}`, (client) => listedToken(client, token));

  return Promise.all(
    checks.map(async ([name, check]): Promise<Finding> => {
      try {
        const [tone, text] = await check();
        return { name, tone, text };
      } catch (error) {
        return { name, tone: 'bad', text: messageOf(error) };
      }
    }),
  );
}

function isolation(): Result {
  const problem = provingProblem();
  return problem ? ['bad', problem] : ['good', 'The page is isolated, so it can make proofs.'];
}

function memory(): Result {
  try {
    // This reserves addresses and touches none of them.
    new WebAssembly.Memory({ initial: 1, maximum: PAGES_PER_GIB, shared: crossOriginIsolated });
  } catch {
    return ['bad', 'The browser will not reserve the 1 GiB that a proof needs. Close other tabs.'];
  }
  const { deviceMemory } = navigator as { deviceMemory?: number };
  if (deviceMemory !== undefined && deviceMemory < 4) {
    return ['warn', `This device reports ${deviceMemory} GB. Close other tabs before a proof.`];
  }
  return ['good', 'The browser can reserve the 1 GiB that a proof needs.'];
}

async function storage(): Promise<Result> {
  await browserStore('check-up').set('probe', 1);
  await browserStore('check-up').delete('probe');
  if (await navigator.storage?.persisted()) return ['good', 'It works, and is kept for good.'];
  const tone = session.network.domain === 'mainnet' ? 'warn' : 'good';
  return [tone, 'It works. The browser may clear it when short of space, so keep a backup.'];
}

async function cache(): Promise<Result> {
  const { kept, of } = await countKeptPoints(cacheUrl());
  if (kept === of) return ['good', `All ${of} files are kept, so proofs start without a download.`];
  return ['warn', `${kept} of ${of} files are kept. The first proof downloads the rest.`];
}

async function wallet(): Promise<Result> {
  if (session.sandboxAccount) return ['good', "None is needed for the sandbox's accounts."];
  if (!(await session.wallet.find())) throw walletMissing();
  if (session.walletProblem) return ['warn', session.walletProblem];
  if (!session.account) return ['warn', 'Auro is installed, and not connected.'];
  return ['good', `Auro is connected as ${shortAddress(session.account)}.`];
}

async function node(url: string): Promise<Result> {
  const { networkId, height } = await probeNode(url);
  if (networkId === session.network.networkId) return ['good', `At block ${height}.`];
  return ['bad', `It is on ${networkId}, not ${session.network.networkId}.`];
}

async function archive(url: string): Promise<Result> {
  return ['good', `At block ${await probeArchive(url)}.`];
}

async function nodeInPage(): Promise<Result> {
  if (!session.client) return ['bad', session.problem ?? 'The sandbox has not started yet.'];
  return ['good', `The sandbox is at block ${(await session.client.status()).height}.`];
}

async function genuineMarket(client: Client): Promise<Result> {
  const { market } = session.network;
  if (!market)
    return ['warn', 'None is set, so no offer has instalments, instant loans or tokens.'];
  await client.checkMarket(market);
  return ['good', `${shortAddress(market.address)} is a genuine Market.`];
}

async function genuineIndex(client: Client, address: string): Promise<Result> {
  await client.checkIndex(address);
  return ['good', `${shortAddress(address)} is a genuine index.`];
}

async function listedToken(client: Client, listed: KnownToken): Promise<Result> {
  const { decimals, halt } = await client.getToken(listed.address);
  if (decimals !== listed.decimals) {
    return [
      'bad',
      `It has ${decimals} decimals, and config.json says ${listed.decimals}. It is shown as an unknown token.`,
    ];
  }
  if (halt)
    return ['warn', 'Its issuer has paused it, so nobody can borrow, repay or withdraw it.'];
  return ['good', `${shortAddress(listed.address)} is a standard token, and is not paused.`];
}
