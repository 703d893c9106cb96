/** A customer's credit file, from its account under a Market's token. */
import { recordTokenId } from '../../contracts/layout/record-token.ts';
import { decodeFile } from '../../contracts/v2/layout/account-state.ts';
import { fileKeyOf } from '../../contracts/v2/layout/file-key.ts';
import type { CreditFile } from '../../domain/credit-file.ts';
import { OctaError } from '../../domain/errors.ts';
import type { Connection } from '../connection.ts';
import type { FilePlace } from '../network.ts';
import { readStates } from './accounts.ts';

/** `undefined` if it has no account yet. */
export async function readFile(
  { node }: Connection,
  { market, bank, subject }: FilePlace,
): Promise<CreditFile | undefined> {
  const address = fileKeyOf(bank, subject).publicKey;
  const [account] = await readStates(node, [address], recordTokenId(market));
  if (!account) return undefined;
  const file = decodeFile(account.zkappState ?? []);
  if (file) return file;
  throw new OctaError(
    'file-unreadable',
    "This offer's Market holds a credit file for the customer that no genuine Market could have written.",
  );
}
