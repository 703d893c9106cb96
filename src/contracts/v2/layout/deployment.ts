/**
 * How a reader tells that nothing was planted under a Market's token before it was locked.
 *
 * No state can show that, as a deployer can write any state. But Mina hashes each transaction that
 * an account signs into the account's receipt chain, which nobody can set. A Market's deployment
 * is signed by one account that never signs again: its seal, at its address under its own token.
 * So the seal tells the true deployment from a made-up one, and the deployment tells the rest.
 */
import { Poseidon } from '../../../../node_modules/mina-signer/dist/node/bindings/crypto/poseidon.js';
import { ZkappCommand } from '../../../../node_modules/mina-signer/dist/node/bindings/mina-transaction/gen/v1/transaction-bigint.js';
import { transactionCommitments } from '../../../../node_modules/mina-signer/dist/node/mina-signer/src/sign-zkapp-command.js';
import { LOCKED_PERMISSIONS } from '../../layout/permissions.ts';
import type { SigningDomain } from '../../layout/pinned-keys.ts';
import { textToField } from '../../layout/prefixes.ts';
import { MINA_TOKEN_ID, recordTokenId } from '../../layout/record-token.ts';

type Command = Parameters<typeof ZkappCommand.fromJSON>[0];
type Body = Command['accountUpdates'][number]['body'];

const RECEIPT_PREFIX = 'CodaReceiptUC*******';
/** A new account's, `2mzbV7We…GGBQe`. mina-signer and o1js work out another, which no ledger uses. */
const EMPTY_RECEIPT = 4836908137238259756355130884394587673375183996506461139740622663058947052555n;

export interface SealedMarket {
  address: string;
  domain: SigningDomain;
  /** The hash of the genuine verification key at the time of the deployment. */
  keyHash: string;
  /** The seal's `receiptChainHash`, as a field. */
  sealReceipt: bigint;
}

/**
 * Why the Market cannot be trusted, to follow "This is not a Market:". `deployment` is the zkApp
 * command as parsed JSON, with the fee payer and memo that it landed with. It may come from anyone.
 */
export function flawOfDeployment(deployment: unknown, market: SealedMarket): string | undefined {
  const command = parseCommand(deployment);
  if (command === undefined) return 'its deployment is not a zkApp command';
  const bodies = command.accountUpdates.map(({ body }) => body);
  const index = bodies.findIndex(
    ({ publicKey, tokenId }) => publicKey === market.address && tokenId === MINA_TOKEN_ID,
  );
  const [created, seal, next] = index < 0 ? [] : bodies.slice(index);

  const isSeal =
    seal?.publicKey === market.address && seal.tokenId === recordTokenId(market.address);
  // A receipt counts the fee payer as update 0.
  if (!created || !isSeal || receiptOf(command, index + 2, market.domain) !== market.sealReceipt) {
    return 'its seal is not from this deployment';
  }
  if (created.preconditions.account.isNew !== true) return 'its account was in use before';
  if (created.update.verificationKey?.hash !== market.keyHash || !isLocking(created)) {
    return 'it was not locked as it was created';
  }
  if (!isBlank(seal)) return 'its seal is not blank';
  const hasMoreChildren = next !== undefined && next.callDepth > created.callDepth;
  return hasMoreChildren ? 'its deployment made other accounts under its token' : undefined;
}

/** In its one spelling, so that what is checked is what is hashed. */
function parseCommand(input: unknown): Command | undefined {
  try {
    const command = ZkappCommand.toJSON(ZkappCommand.fromJSON(input as Command));
    const depths = command.accountUpdates.map(({ body }) => body.callDepth);
    const isForest = depths.every(
      (depth, i) => Number.isInteger(depth) && depth >= 0 && depth <= (depths[i - 1] ?? -1) + 1,
    );
    return isForest ? command : undefined;
  } catch {
    return undefined;
  }
}

/** The receipt chain of an account whose only signature is on this update of this command. */
function receiptOf(command: Command, index: number, domain: SigningDomain): bigint {
  const { fullCommitment } = transactionCommitments(ZkappCommand.fromJSON(command), domain);
  const salt = Poseidon.update(Poseidon.initialState(), [textToField(RECEIPT_PREFIX)]);
  return Poseidon.update(salt, [fullCommitment, EMPTY_RECEIPT, BigInt(index)])[0]!;
}

/** With a balance a seal would read as a badge. With more, it could be a file that was planted. */
function isBlank({ balanceChange, update }: Body): boolean {
  const settings = Object.values(update).flat();
  return balanceChange.magnitude === '0' && settings.every((setting) => setting === null);
}

function isLocking({ update: { permissions } }: Body): boolean {
  return Object.entries(LOCKED_PERMISSIONS).every(([name, required]) => {
    const actual = permissions?.[name as keyof typeof LOCKED_PERMISSIONS];
    return (typeof actual === 'object' ? actual.auth : actual) === required;
  });
}
