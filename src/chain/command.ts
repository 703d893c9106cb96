/** A zkApp command as JSON, and its signatures, without o1js. */
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import MinaSigner from 'mina-signer';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import { OctaError } from '../domain/errors.ts';
import { shortAddress } from '../domain/keys.ts';

export interface Command {
  feePayer: {
    body: { publicKey: string; fee: string; nonce: string; validUntil: string | null };
    authorization: string;
  };
  accountUpdates: {
    body: { publicKey: string; authorizationKind: { isSigned: boolean } };
    authorization: { proof?: string | null; signature?: string | null };
  }[];
  memo: string;
}

const base58check = createBase58check(sha256);
const MEMO_TAG = [0x14, 1];
const MEMO_BYTES = 32;

export function encodeMemo(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const padding = Array<number>(MEMO_BYTES - bytes.length).fill(0);
  return base58check.encode(Uint8Array.from([...MEMO_TAG, bytes.length, ...bytes, ...padding]));
}

export function decodeMemo(memo: string): string {
  const [length = 0, ...bytes] = base58check.decode(memo).subarray(MEMO_TAG.length);
  return new TextDecoder().decode(Uint8Array.from(bytes.slice(0, length)));
}

/** Adds the key's signature wherever the command needs it, and keeps all the others. */
export function signCommand(command: Command, privateKey: string, domain: SigningDomain): Command {
  const { publicKey, ...payment } = command.feePayer.body;
  const feePayer = { feePayer: publicKey, ...payment, memo: decodeMemo(command.memo) };
  const { data } = new MinaSigner({ network: domain }).signZkappCommand(
    { zkappCommand: command as never, feePayer },
    privateKey,
  );
  const signed = data.zkappCommand as Command;
  signed.feePayer.authorization ||= command.feePayer.authorization;
  return signed;
}

/**
 * What was proved, under the wallet's fee, nonce, memo and signatures. Nothing else is taken from
 * the wallet, so if the signatures hold, the wallet signed exactly what was proved.
 */
export function withWalletSignature(
  proved: Command,
  answerJson: string,
  domain: SigningDomain,
): Command {
  const sender = proved.feePayer.body.publicKey;
  let signedAs = sender;
  try {
    const answer = JSON.parse(answerJson) as Command;
    const { publicKey, fee, nonce, validUntil } = answer.feePayer.body;
    signedAs = publicKey;
    const signature = answer.feePayer.authorization;
    const body = { publicKey: sender, fee: `${fee}`, nonce: `${nonce}` };
    const command: Command = {
      feePayer: {
        body: { ...body, validUntil: validUntil ? `${validUntil}` : null },
        authorization: signature,
      },
      accountUpdates: proved.accountUpdates.map((update, i) => {
        if (update.body.publicKey !== sender || !update.body.authorizationKind.isSigned) {
          return update;
        }
        const { signature } = answer.accountUpdates[i]!.authorization;
        return { ...update, authorization: { signature } };
      }),
      memo: answer.memo,
    };
    const signed = { data: { zkappCommand: command } as never, publicKey: sender, signature };
    if (new MinaSigner({ network: domain }).verifyZkappCommand(signed)) return command;
  } catch {
    // An answer that cannot be read is no better than one that does not verify.
  }
  if (typeof signedAs === 'string' && signedAs !== sender) throw wrongAccount(sender);
  throw new OctaError(
    'wallet-altered',
    'What the wallet signed is not what was proved, or was signed for another network, so it was not sent. Check the network in the wallet, and that the wallet is up to date.',
  );
}

export function wrongAccount(sender: string): OctaError {
  return new OctaError(
    'wallet-wrong-account',
    `This was started by ${shortAddress(sender)}. Switch back to that account to sign it.`,
  );
}
