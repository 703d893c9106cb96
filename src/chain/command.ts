/** A zkApp command as JSON, and its signatures, without o1js. Pages load it only to sign. */
import MinaSigner from 'mina-signer';
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { Deployment } from '../contracts/v2/layout/deployment.ts';
import { OctaError } from '../domain/errors.ts';
import { decodeMemo } from './memo.ts';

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

export function deploymentIn({ feePayer, memo }: Command): Deployment {
  const { publicKey: payer, fee: feeNano, nonce, validUntil } = feePayer.body;
  return {
    payer,
    feeNano,
    nonce: Number(nonce),
    memo,
    ...(validUntil && { validUntil: Number(validUntil) }),
  };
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
  try {
    const answer = JSON.parse(answerJson) as Command;
    const { fee, nonce, validUntil } = answer.feePayer.body;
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
  throw new OctaError(
    'wallet-altered',
    'What the wallet signed is not what was proved, or is for another account or network, so it was not sent. Check both in the wallet, and that it is up to date.',
  );
}
