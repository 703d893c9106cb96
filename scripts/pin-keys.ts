/**
 * Compiles every circuit afresh, and writes its verification key and the small cache entries that
 * let a prover skip that work. With `--check` it writes nothing, and fails if anything differs.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import type { CircuitName, PinnedKey, SigningDomain } from '../src/contracts/layout/pinned-keys.ts';
import type { KeyEntries } from '../src/prover/cache-entries.ts';

/** The version that each circuit belongs to. A released version's keys never change. */
const VERSIONS: Record<CircuitName, number> = {
  Loan: 1,
  LoanIndex: 1,
  TransactionDataProofs: 1,
  LoanOffer: 2,
  Vault: 2,
  Market: 2,
  FungibleToken: 2,
};
const KEYS_FILE = 'src/contracts/layout/pinned-keys.json';
const HASHES_FILE = 'src/contracts/layout/key-hashes.json';
const ENTRIES_FOLDER = 'static/cache/keys';

interface Compiled {
  key: PinnedKey;
  entries: KeyEntries;
}

const { values } = parseArgs({
  options: { check: { type: 'boolean' }, domain: { type: 'string' } },
});

if (values.domain) {
  process.send!(await compileAll(values.domain as SigningDomain), () => process.exit());
} else {
  const compiled = (await Promise.all([inOwnProcess('testnet'), inOwnProcess('mainnet')])).flat();
  compiled.sort((a, b) => a.key.version - b.key.version);
  await mkdir(ENTRIES_FOLDER, { recursive: true });
  await save(
    KEYS_FILE,
    compiled.map(({ key }) => key),
  );
  const hashes: Record<string, Record<string, string>> = {};
  for (const { key, entries } of compiled) {
    (hashes[key.circuit] ??= {})[key.domain] = key.hash;
    await save(`${ENTRIES_FOLDER}/${key.circuit}-${key.domain}.json`, entries);
  }
  await save(HASHES_FILE, hashes);
  console.error(`${compiled.length} verification keys ${values.check ? 'checked' : 'pinned'}.`);
}

/** o1js remembers a contract's circuits, and they differ between the domains. */
async function inOwnProcess(domain: SigningDomain): Promise<Compiled[]> {
  const env = { ...process.env, O1JS_BACKEND: 'native' };
  const child = fork(import.meta.filename, ['--domain', domain], { env });
  child.once('exit', (code) => code !== 0 && process.exit(1));
  const [compiled] = await once(child, 'message');
  return compiled;
}

async function compileAll(domain: SigningDomain): Promise<Compiled[]> {
  const { CIRCUITS, compileCircuit, loadCircuit } = await import('../src/prover/circuits.ts');
  const { recordingCache } = await import('../src/prover/cache-entries.ts');
  const compiled: Compiled[] = [];
  const keyOf = (name: CircuitName): PinnedKey =>
    compiled.find(({ key }) => key.circuit === name)!.key;
  for (const circuit of CIRCUITS) {
    if (circuit === 'TransactionDataProofs' && domain === 'mainnet') continue;
    console.error(`Compiling ${circuit} for ${domain}…`);
    const entries: KeyEntries = {};
    const loaded = await loadCircuit(circuit, domain, keyOf);
    const { data, hash } = await compileCircuit(loaded, domain, recordingCache(entries));
    compiled.push({
      key: { circuit, version: VERSIONS[circuit], domain, hash: `${hash}`, data },
      entries,
    });
  }
  return compiled;
}

async function save(path: string, value: unknown): Promise<void> {
  const text = `${JSON.stringify(value, null, 2)}\n`;
  if (!values.check) return writeFile(path, text);
  if ((await readFile(path, 'utf8').catch(() => '')) !== text) {
    console.error(`${path} differs from a fresh compile. If that is meant: npm run pin-keys`);
    process.exitCode = 1;
  }
}
