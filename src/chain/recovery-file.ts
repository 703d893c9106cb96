/** The file that keeps a contract's deploy key. It also reads as a key file. */
import type { KeyPair } from '../domain/keys.ts';

export interface RecoveryFile extends KeyPair {
  format: 'octa-deploy-key';
  version: 1;
  contract: 'offer' | 'index';
  networkId: string;
  createdAt: string;
  note: string;
}

const NOTE =
  'Keep this file private and safe. The key can do nothing today. After a Mina hard fork it alone can upgrade the contract at publicKey: without it the funds there may be stranded, and whoever has it then can take them.';

export function recoveryFile(
  { publicKey, privateKey }: KeyPair,
  contract: RecoveryFile['contract'],
  networkId: string,
): RecoveryFile {
  const about = { contract, networkId, createdAt: new Date().toISOString(), note: NOTE };
  return { format: 'octa-deploy-key', version: 1, publicKey, privateKey, ...about };
}

export function recoveryFileName({ contract, publicKey }: RecoveryFile): string {
  return `octa-${contract}-${publicKey.slice(-8)}.recovery.json`;
}
