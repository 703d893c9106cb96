/** A signer that holds its own key: a sandbox account, or a key file in Node. */
import type MinaSigner from 'mina-signer';
import type { Signer } from '../chain/client-types.ts';
import type { KeyPair } from '../domain/keys.ts';

/** mina-signer is loaded at the first signature, so that a page can hold a signer for free. */
export function keySigner({ publicKey, privateKey }: KeyPair): Signer {
  return {
    address: publicKey,
    async signTransaction(commandJson, domain) {
      const { signCommand } = await import('../chain/command.ts');
      return JSON.stringify(signCommand(JSON.parse(commandJson), privateKey, domain));
    },
    async signFields(fields) {
      return (await fieldSigner()).signFields(fields, privateKey).signature;
    },
  };
}

/** Signatures on fields are the same on every network. */
async function fieldSigner(): Promise<MinaSigner> {
  const { default: Client } = await import('mina-signer');
  return new Client({ network: 'testnet' });
}
