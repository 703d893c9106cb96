/** The deploy keys that this browser has made, each kept as its recovery file. */
import { recoveryFile, recoveryFileName, type RecoveryFile } from '../../chain/recovery-file.ts';
import type { KeyPair } from '../../domain/keys.ts';
import { browserStore } from '../session/browser-store.ts';

export interface SavedKey {
  deployKey: KeyPair;
  fileName: string;
  text: string;
}

export const deployKeyStore = browserStore('deploy-keys');

/** Makes a key and keeps it. Have the user save the file before any funds move. */
export async function createDeployKey(
  { networkId }: { networkId: string },
  contract: RecoveryFile['contract'],
): Promise<SavedKey> {
  const { randomKeyPair } = await import('../../contracts/layout/statement-signature.ts');
  const file = recoveryFile(randomKeyPair(), contract, networkId);
  await deployKeyStore.set(file.publicKey, file);
  // Without this a browser that is short of space may clear the site's data.
  if (networkId === 'mina:mainnet') void navigator.storage?.persist?.();
  return savedKey(file);
}

export async function recoveryFileOf(address: string): Promise<SavedKey | undefined> {
  const file = await deployKeyStore.get<RecoveryFile>(address);
  return file && savedKey(file);
}

function savedKey(file: RecoveryFile): SavedKey {
  return {
    deployKey: { publicKey: file.publicKey, privateKey: file.privateKey },
    fileName: recoveryFileName(file),
    text: `${JSON.stringify(file, null, 2)}\n`,
  };
}
