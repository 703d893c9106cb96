/**
 * Checks every signature and proof of a transaction, whether or not its account exists yet. Whether
 * they are the ones that the accounts' permissions ask for is the ledger's question.
 */
import { Field, VerificationKey, type JsonProof } from 'o1js';
// o1js hashes updates for whichever network is active in this process. mina-signer's copy of the
// same code takes the network as an argument, but is not exported. Its version is pinned.
import { ZkappCommand } from '../../../node_modules/mina-signer/dist/node/bindings/mina-transaction/gen/v1/transaction-bigint.js';
import {
  accountUpdateFromFeePayer,
  accountUpdateHash,
  accountUpdatesToCallForest,
  callForestHash,
  transactionCommitments,
  verifyAccountUpdateSignature,
} from '../../../node_modules/mina-signer/dist/node/mina-signer/src/sign-zkapp-command.js';
import { PINNED_KEYS } from '../../contracts/layout/pinned-keys.ts';
import { refusal } from '../pool.ts';
import { accountId, type Account, type Command } from '../state.ts';

export type VerifyProof = (proof: JsonProof, verificationKey: string) => Promise<boolean>;

export interface ProofClaim {
  proof: JsonProof;
  verificationKey: string;
}

type Key = { data: string; hash: string };

const DOMAIN = 'testnet';

export function checkSignatures(command: Command): void {
  const parsed = ZkappCommand.fromJSON(command);
  const commitments = transactionCommitments(parsed, DOMAIN);
  const updates = [accountUpdateFromFeePayer(parsed.feePayer), ...parsed.accountUpdates];
  const owners = [command.feePayer, ...command.accountUpdates].map(({ body }) => body.publicKey);
  const isValid = (update: (typeof updates)[number]): boolean => {
    try {
      return verifyAccountUpdateSignature(update, commitments, DOMAIN);
    } catch {
      return false;
    }
  };
  const forged = owners.filter(
    (_, i) => updates[i]!.body.authorizationKind.isSigned && !isValid(updates[i]!),
  );
  if (forged.length > 0) {
    throw refusal(`(Verification_failed "Invalid_signature: [${[...new Set(forged)].join(';')}]")`);
  }
}

/** Pairs each proof with the key that its account has at that point of the transaction. */
export async function proofClaims(
  command: Command,
  accounts: ReadonlyMap<string, Account>,
): Promise<ProofClaim[]> {
  const updates = ZkappCommand.fromJSON(command).accountUpdates;
  const keysSet = new Map<string, Key>();
  const claims: ProofClaim[] = [];

  for (const [i, { body, authorization }] of command.accountUpdates.entries()) {
    const id = accountId(body);
    if (authorization.proof) {
      const key = keysSet.get(id) ?? accounts.get(id)?.zkapp?.verificationKey;
      if (!key) {
        throw refusal(
          '(Verification_failed "No verification key found for proved account update")',
        );
      }
      if (key.hash !== body.authorizationKind.verificationKeyHash) {
        throw refusal(
          'Stale verification key detected. Please make sure that deployed verification key reflects latest zkApp changes.',
        );
      }
      const calls = accountUpdatesToCallForest(updates.slice(i + 1), body.callDepth + 1);
      const statement = [accountUpdateHash(updates[i]!, DOMAIN), callForestHash(calls, DOMAIN)];
      const publicInput = statement.map(String);
      claims.push({
        proof: { proof: authorization.proof, maxProofsVerified: 2, publicInput, publicOutput: [] },
        verificationKey: key.data,
      });
    }
    if (body.update.verificationKey) {
      await checkKey(body.update.verificationKey);
      keysSet.set(id, body.update.verificationKey);
    }
  }
  return claims;
}

export async function checkProofs(claims: ProofClaim[], verify: VerifyProof): Promise<void> {
  for (const { proof, verificationKey } of claims) {
    const isValid = await verify(proof, verificationKey);
    if (!isValid) throw refusal('(Verification_failed Invalid_proof)');
  }
}

/** Signatures cover only a key's hash, and readers trust it, so the data must be that key's. */
async function checkKey({ data, hash }: Key): Promise<void> {
  if (PINNED_KEYS.some((pinned) => pinned.hash === hash && pinned.data === data)) return;
  if (await VerificationKey.checkValidity({ data, hash: Field(hash) })) return;
  throw refusal('(Verification_failed "The verification key does not have the given hash")');
}
