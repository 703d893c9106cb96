/** One transaction through Mina's transaction logic: permissions, preconditions, tokens, fees. */
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import { messageOf } from '../../domain/errors.ts';
import {
  ACCOUNT_CREATION_FEE_NANO,
  accountId,
  type Account,
  type BlockHeader,
  type Command,
} from '../state.ts';
import { openLedger, readAccount, type AccountKey } from './ocaml-ledger.ts';

export interface Applied {
  /** The accounts it touched, as it left them. A failed one has still paid its fee. */
  accounts: Account[];
  failures?: string[][];
}

/** Assumes that its proofs were verified. Throws if it cannot be included even as a failure. */
export function applyCommand(
  command: Command,
  accounts: ReadonlyMap<string, Account>,
  block: Pick<BlockHeader, 'height' | 'slot'>,
): Applied {
  const bodies = command.accountUpdates.map(({ body }) => body);
  const payer = { publicKey: command.feePayer.body.publicKey, tokenId: MINA_TOKEN_ID };
  const touched = new Map<string, AccountKey>([payer, ...bodies].map((id) => [accountId(id), id]));
  const before = [...touched.keys()].flatMap((id) => accounts.get(id) ?? []);
  const ledger = openLedger(before);

  let failures: string[][] | undefined;
  try {
    const fee = String(ACCOUNT_CREATION_FEE_NANO);
    ledger.applyJsonTransaction(JSON.stringify(command), fee, networkView(block));
  } catch (error) {
    if (!messageOf(error).startsWith('[[')) throw error;
    failures = parseFailures(messageOf(error));
  }

  const keys = [
    ...before.flatMap(({ zkapp }) => zkapp?.verificationKey ?? []),
    ...bodies.flatMap(({ update }) => update.verificationKey ?? []),
  ];
  const after = [...touched.values()].flatMap((id) => readAccount(ledger, id, keys) ?? []);
  return { accounts: after, failures };
}

/** The ledger puts a state field's number beside the reason; the daemon's GraphQL puts it inside. */
function parseFailures(json: string): string[][] {
  const table = JSON.parse(json) as [reason: string, stateField?: number][][];
  return table.map((reasons) =>
    reasons.map(([reason, stateField]) =>
      reason.replace('_app_state_pre', `_app_state_${stateField}_pre`),
    ),
  );
}

function networkView({ height, slot }: Pick<BlockHeader, 'height' | 'slot'>): string {
  const epoch = {
    ledger: { hash: '0', totalCurrency: '0' },
    seed: '0',
    startCheckpoint: '0',
    lockCheckpoint: '0',
    epochLength: '0',
  };
  return JSON.stringify({
    snarkedLedgerHash: '0',
    blockchainLength: String(height - 1),
    minWindowDensity: '0',
    totalCurrency: '0',
    globalSlotSinceGenesis: String(slot),
    stakingEpochData: epoch,
    nextEpochData: epoch,
  });
}
