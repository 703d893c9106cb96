/**
 * How a reader tells that nothing was planted under a Market's token before it was locked.
 *
 * No state can show that, as a deployer can write any state. But Mina hashes each transaction that
 * an account signs into the account's receipt chain, which nobody can set. A Market's deployment
 * is signed by one account that never signs again: its seal, at its address under its own token.
 * So a reader writes out the one honest deployment, and holds its hash to the seal.
 */
import { Poseidon } from '../../../../node_modules/mina-signer/dist/node/bindings/crypto/poseidon.js';
import {
  AccountUpdate,
  ZkappCommand,
} from '../../../../node_modules/mina-signer/dist/node/bindings/mina-transaction/gen/v1/transaction-bigint.js';
import { transactionCommitments } from '../../../../node_modules/mina-signer/dist/node/mina-signer/src/sign-zkapp-command.js';
import { LOCKED_PERMISSIONS, TRANSACTION_VERSION } from '../../layout/permissions.ts';
import type { SigningDomain } from '../../layout/pinned-keys.ts';
import { textToField } from '../../layout/prefixes.ts';
import { recordTokenId } from '../../layout/record-token.ts';
import { encodeMarket } from './account-state.ts';

type Command = Parameters<typeof ZkappCommand.fromJSON>[0];
type Update = Command['accountUpdates'][number];

const RECEIPT_PREFIX = 'CodaReceiptUC*******';
/** A new account's, `2mzbV7We…GGBQe`. mina-signer and o1js work out another, which no ledger uses. */
export const EMPTY_RECEIPT =
  4836908137238259756355130884394587673375183996506461139740622663058947052555n;
/** A receipt counts the fee payer as update 0. */
const SEAL_INDEX = 3n;

/** All that the payer's wallet chose. It may come from anyone, for the seal checks it. */
export interface Deployment {
  payer: string;
  feeNano: string;
  nonce: number;
  /** In base58. */
  memo: string;
  validUntil?: number;
}

export interface SealedMarket {
  address: string;
  anchorSlots: number;
  domain: SigningDomain;
  /** The hash of the genuine verification key. */
  keyHash: string;
  accountCreationFeeNano: bigint;
}

/**
 * The seal's `receiptChainHash` as a field, if the Market was deployed honestly and just so.
 * `undefined` if no transaction could have these details.
 */
export function sealReceiptOf(market: SealedMarket, deployment: Deployment): bigint | undefined {
  try {
    const command = ZkappCommand.fromJSON(honestCommand(market, deployment));
    const { fullCommitment } = transactionCommitments(command, market.domain);
    const salt = Poseidon.update(Poseidon.initialState(), [textToField(RECEIPT_PREFIX)]);
    return Poseidon.update(salt, [fullCommitment, EMPTY_RECEIPT, SEAL_INDEX])[0];
  } catch {
    return undefined;
  }
}

/** It makes a new account, locks it at once, and has no child but a blank seal. */
function honestCommand(market: SealedMarket, deployment: Deployment): Command {
  const { payer, feeNano: fee, nonce, memo, validUntil } = deployment;
  const funding = signedBy(payer);
  const magnitude = String(2n * market.accountCreationFeeNano);
  funding.body.balanceChange = { magnitude, sgn: 'Negative' };

  const created = signedBy(market.address);
  const { update, preconditions } = created.body;
  // o1js signs a deployment with its nonce, in place of the whole transaction.
  Object.assign(created.body, { useFullCommitment: false, incrementNonce: true });
  preconditions.account.nonce = { lower: '0', upper: '0' };
  preconditions.account.isNew = true;
  preconditions.account.provedState = false;
  update.appState = encodeMarket(market).map(String);
  // A hash covers only the hash of a key.
  update.verificationKey = { data: '', hash: market.keyHash };
  update.permissions = {
    ...LOCKED_PERMISSIONS,
    setVerificationKey: {
      auth: LOCKED_PERMISSIONS.setVerificationKey,
      txnVersion: String(TRANSACTION_VERSION),
    },
  };

  const seal = signedBy(market.address);
  Object.assign(seal.body, { tokenId: recordTokenId(market.address), callDepth: 1 });
  seal.body.mayUseToken.parentsOwnToken = true;

  const body = {
    publicKey: payer,
    fee,
    nonce: `${nonce}`,
    validUntil: validUntil?.toString() ?? null,
  };
  return { feePayer: { body, authorization: '' }, accountUpdates: [funding, created, seal], memo };
}

function signedBy(publicKey: string): Update {
  const update = AccountUpdate.toJSON(AccountUpdate.empty());
  Object.assign(update.body, { publicKey, useFullCommitment: true });
  update.body.authorizationKind.isSigned = true;
  return update;
}
