/** Out of the browser's stores into one file, and back. What can be read again is left out. */
import { browserStore } from '$lib/session/browser-store.ts';
import { deployKeyStore } from '$lib/operations/deploy-keys.ts';
import { formatList, plural } from '$lib/ui/format.ts';
import { proofRequestStore, type KeptRequest } from '$lib/policy/proof-requests.ts';
import { withoutCustomPlaces } from '$lib/session/preferences.ts';
import { session } from '$lib/session/session.svelte.ts';
import { statements } from '$lib/session/statements.svelte.ts';
import { withoutUnsignedProof, type StoredOperation } from '../../chain/operations/stored.ts';
import type { RecoveryFile } from '../../chain/recovery-file.ts';
import type { KeyValueStore } from '../../chain/storage.ts';
import { OctaError } from '../../domain/errors.ts';
import { MAX_JSON_BYTES, parseJsonBytes } from '../../domain/json-text.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import { parseProofRequest } from '../../portable/formats.ts';
import { inStatementsWorker } from '../../workers/connect-statements.ts';
import type { BackupFile } from './backup-file.ts';

const chainStore = browserStore('chains');

export async function makeBackup(withStatements: boolean): Promise<BackupFile> {
  await statements.ready;
  const chains = new Map<string, BackupFile['chains'][number]>();
  for (const [key, value] of await chainStore.entries<StoredOperation>()) {
    const [name = '', kind, id = ''] = key.split('/');
    const chain = chains.get(name) ?? { name, offers: [], operations: [] };
    if (kind === 'offers') chain.offers.push(id);
    if (kind === 'operations') chain.operations.push(withoutUnsignedProof(value));
    chains.set(name, chain);
  }
  const { custom, markets, indexes } = session.preferences;
  return {
    format: 'octa-backup',
    version: 1,
    createdAt: new Date().toISOString(),
    preferences: { custom, markets, indexes },
    deployKeys: (await deployKeyStore.entries<RecoveryFile>()).map(([, file]) => file),
    holders: statements.holders.map((holder) => ({
      holder,
      subjects: statements.subjectsOf(holder),
      statement: withStatements ? statements.of(holder) : undefined,
      demoCustomer: statements.demoCustomerOf(holder),
    })),
    proofRequests: (await proofRequestStore.entries<KeptRequest>()).map(([, kept]) => ({
      ...kept,
    })),
    chains: [...chains.values()],
  };
}

/** Resolves to a sentence on what was added. It never changes which network is in use. */
export async function restoreBackup(file: Blob): Promise<string> {
  const { parseBackup } = await import('./backup-file.ts');
  const bytes = new Uint8Array(await file.slice(0, MAX_JSON_BYTES + 1).arrayBuffer());
  const backup = parseBackup(parseJsonBytes(bytes));
  const verified = await Promise.all(backup.holders.map(verifiedStatementOf));
  const requests = backup.proofRequests.map((kept): KeptRequest => ({
    ...parseProofRequest(kept),
    version: 1,
    madeAtMs: kept.madeAtMs,
  }));

  const added = {
    'deploy key': 0,
    statement: 0,
    pseudonym: 0,
    offer: 0,
    operation: 0,
    'proof request': 0,
    Market: 0,
  };
  for (const request of requests) {
    added['proof request'] += await addTo(proofRequestStore, request.challenge, request);
  }
  for (const key of backup.deployKeys) {
    added['deploy key'] += await addTo(deployKeyStore, key.publicKey, key);
  }
  await statements.ready;
  for (const [i, { holder, subjects, demoCustomer }] of backup.holders.entries()) {
    if (verified[i] && !statements.of(holder)) {
      await statements.keep(verified[i], holder, demoCustomer);
      added.statement++;
    }
    for (const subject of subjects) {
      if (statements.subjectsOf(holder).includes(subject)) continue;
      await statements.remember(holder, subject);
      added.pseudonym++;
    }
  }
  for (const { name, offers, operations } of backup.chains) {
    for (const offer of offers) {
      added.offer += await addTo(chainStore, `${name}/offers/${offer}`, { version: 1 });
    }
    for (const operation of operations.map(withoutUnsignedProof)) {
      added.operation += await addTo(chainStore, `${name}/operations/${operation.id}`, operation);
    }
  }
  added.Market = await restorePreferences(backup.preferences);

  const parts = Object.entries(added).flatMap(([noun, count]) =>
    count ? plural(count, noun) : [],
  );
  return parts.length > 0 ? `Restored ${formatList(parts)}.` : 'The backup held nothing new.';
}

/** Resolves to how many Markets it added. The client checks each against the chain, as ever. */
async function restorePreferences(saved: BackupFile['preferences']): Promise<number> {
  const own = session.preferences;
  const custom = own.custom ?? (session.network.id === 'custom' ? undefined : saved.custom);
  const [theirs, ours] = [saved.custom, custom].map((one) => one ?? session.config?.custom);
  const places = theirs?.networkId === ours?.networkId ? saved : withoutCustomPlaces(saved);
  const markets = { ...places.markets, ...own.markets };
  await session.prefer({ custom, markets, indexes: { ...places.indexes, ...own.indexes } });
  return Object.keys(markets).length - Object.keys(own.markets ?? {}).length;
}

async function verifiedStatementOf({
  holder,
  statement,
}: BackupFile['holders'][number]): Promise<SignedStatement | undefined> {
  if (statement === undefined) return undefined;
  const verified = await inStatementsWorker((api) => api.verify(statement));
  if (verified.holder === holder) return verified;
  throw new OctaError('backup-malformed', 'The backup files a statement under the wrong wallet.');
}

/** Resolves to how many it added. */
async function addTo(store: KeyValueStore, key: string, value: unknown): Promise<0 | 1> {
  if ((await store.get(key)) !== undefined) return 0;
  await store.set(key, value);
  return 1;
}
