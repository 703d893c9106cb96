/** The file that keeps a contract's deploy key. It also reads as a key file. */
import * as z from 'zod/mini';
import type { KeyPair } from '../domain/keys.ts';
import * as schema from '../domain/schema.ts';

export const recoveryFileSchema = z.object({
  format: z.literal('octa-deploy-key'),
  version: schema.versionOne,
  /** The contract's address. */
  publicKey: schema.address,
  privateKey: z.string(),
  contract: z.enum(['offer', 'index', 'market']),
  networkId: z.string(),
  createdAt: z.string(),
  note: z.string(),
});

export type RecoveryFile = z.infer<typeof recoveryFileSchema>;

const NOTE =
  'Keep this file private and safe. The key can do nothing today. After a Mina hard fork it alone can upgrade the contract at publicKey: without it the funds there may be stranded, and whoever has it then can take them.';

const MARKET_NOTE =
  'Keep this file private. The key can do nothing today, but after a Mina hard fork whoever has it can replace the Market at publicKey. A Market is never upgraded, so destroy this file once its entry is in config.json.';

export function recoveryFile(
  { publicKey, privateKey }: KeyPair,
  contract: RecoveryFile['contract'],
  networkId: string,
): RecoveryFile {
  const note = contract === 'market' ? MARKET_NOTE : NOTE;
  const about = { contract, networkId, createdAt: new Date().toISOString(), note };
  return { format: 'octa-deploy-key', version: 1, publicKey, privateKey, ...about };
}

export function parseRecoveryFile(input: unknown): RecoveryFile {
  return schema.parseWith(recoveryFileSchema, input, 'recovery file');
}

export function recoveryFileName({ contract, publicKey }: RecoveryFile): string {
  return `octa-${contract}-${publicKey.slice(-8)}.recovery.json`;
}
