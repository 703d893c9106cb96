/** All the records of one bank customer, each with how far it can be believed. */
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import { decodeAddress } from '../../domain/keys.ts';
import type { Dealing } from '../actions.ts';
import type { Connection } from '../connection.ts';
import { mapInSlices } from '../timing.ts';
import { readAccountsOf, readTokenOwners } from './accounts.ts';
import { offersIn } from './offers.ts';
import { dealingIn } from './records.ts';
import { readVouching, type Vouching } from './vouching.ts';

export async function readHistories(
  chain: Connection,
  subjects: string[],
): Promise<Map<string, Dealing[]>> {
  subjects.forEach(decodeAddress);
  const dealings = await readDealingsOf(chain, [...new Set(subjects)]);
  const offers = dealings.map(({ offer }) => offer);
  const vouching = await readVouching(chain, offers);
  const bySubject = Map.groupBy(dealings, ({ subject }) => subject);
  return new Map(
    subjects.map((subject) => {
      const history = bySubject.get(subject) ?? [];
      const judged = history.map((dealing) => {
        const doubt =
          dealing.doubt ?? selfDealing(dealing, history) ?? unvouched(dealing, vouching);
        return doubt ? { ...dealing, doubt } : dealing;
      });
      return [subject, judged];
    }),
  );
}

async function readDealingsOf(chain: Connection, subjects: string[]): Promise<Dealing[]> {
  const { node } = chain;
  // Anyone can open an account at a subject's key, but one with no state says nothing.
  const accounts = (await readAccountsOf(node, subjects))
    .flat()
    .filter(({ tokenId, zkappState }) => tokenId !== MINA_TOKEN_ID && zkappState !== null);

  const tokenIds = [...new Set(accounts.map(({ tokenId }) => tokenId))];
  const owners = await readTokenOwners(node, tokenIds);
  const found = await offersIn(chain, owners);
  const offers = new Map(tokenIds.map((tokenId, i) => [tokenId, found[i]!]));

  const dealings = await mapInSlices(accounts, (account) => {
    const offer = offers.get(account.tokenId)!;
    return typeof offer === 'string' ? [] : dealingIn(account, offer);
  });
  return dealings.flat();
}

function selfDealing({ offer, record }: Dealing, history: Dealing[]): string | undefined {
  if (offer.lender === record.borrower) return 'It was lent to the lender’s own wallet.';
  // A customer can plant a record that names an honest lender as their wallet. That must not set
  // aside a debt to that lender, an open request or approval, or a late payment.
  const isFlattering = record.stage === 'closed' && record.loansRepaidLate === 0;
  return isFlattering && history.some((other) => other.record.borrower === offer.lender)
    ? 'Its lender is a wallet that this customer has borrowed with, so it may be a loan to themselves.'
    : undefined;
}

function unvouched({ offer }: Dealing, { isVouched, problem }: Vouching): string | undefined {
  if (isVouched(offer)) return undefined;
  if (problem) return `Whether its lender stands behind the offer could not be checked. ${problem}`;
  return offer.market
    ? 'The offer was made by another Market than this network’s, whose deployer could have written it.'
    : 'Its lender has not listed the offer, so anyone could have written it in their name.';
}
