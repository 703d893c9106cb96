/** What must hold for a deployment, and for what a lender does to a whole offer. */
import { isAddress, shortAddress } from '../../domain/keys.ts';
import { assertValidTerms, type LoanTerms } from '../../domain/offer.ts';
import { anchorOf } from '../../domain/slots.ts';
import type { Action } from '../actions.ts';
import type { Intent } from '../client-types.ts';
import type { Connection } from '../connection.ts';
import { readContracts } from '../read/accounts.ts';
import { MAX_DRIFT_SLOTS } from '../read/genuine.ts';
import { assertGenuineMarket } from '../read/market.ts';
import { assertGenuineIndex, readOffer } from '../read/offers.ts';
import { readToken } from '../read/tokens.ts';
import {
  assertHolds,
  assertInStep,
  assertLender,
  assertNotClosed,
  assertPositive,
  assertRealBanks,
  check,
  type Checking,
} from './checks.ts';

export async function deployAction(
  intent: Extract<Intent, { deployKey: unknown }>,
  { chain, sender, clock }: Checking,
): Promise<Action> {
  const { isKeyPair } = await import('../../contracts/layout/statement-signature.ts');
  const address = intent.deployKey.publicKey;
  check(isKeyPair(intent.deployKey), 'bad-key', "The deploy key's two halves do not match.");
  const [account] = await readContracts(chain.node, [address]);
  check(!account, 'address-in-use', `${shortAddress(address)} is in use: deploy with a new key.`);
  if (intent.kind === 'deploy-index') return { kind: 'deploy-index', address };
  const anchorSlots = anchorOf(clock);
  if (intent.kind === 'deploy-market') return { kind: 'deploy-market', address, anchorSlots };

  const { depositNano, register: isListed } = intent;
  const terms = { ...intent.terms, lender: sender, anchorSlots };
  const asset =
    terms.token && isAddress(terms.token) ? await readToken(chain, terms.token) : undefined;
  assertValidTerms(terms, asset);
  assertRealBanks(terms.policy.banks, chain);
  check(depositNano >= 0n, 'amount-negative', 'The deposit must not be negative.');
  const publishing = { kind: 'publish', address, terms, depositNano } as const;

  const { market } = chain;
  // Programs of the first release publish unlisted, and then call the offer as a `Loan`.
  const isForLoanClass =
    !isListed &&
    [terms.instalments, terms.instant, terms.token].every((term) => term === undefined);
  if (market && !isForLoanClass) {
    const { anchorSlots: marketAnchorSlots } = await assertGenuineMarket(chain, market);
    check(
      marketAnchorSlots <= anchorSlots + MAX_DRIFT_SLOTS,
      'market-not-genuine',
      "The Market's calendar is more than a day ahead of the chain's, so it takes no offers.",
    );
    return { ...publishing, asset, market: market.address, marketAnchorSlots, isListed };
  }
  assertNeedsNoMarket(terms);
  return { ...publishing, index: isListed ? await genuineIndex(chain) : undefined };
}

function assertNeedsNoMarket({ instalments = 1, instant, token }: LoanTerms): void {
  check(
    instalments === 1 && instant === undefined && token === undefined,
    'market-missing',
    'Instalments, instant loans and tokens need a Market, and none is set for this network. Create one, or offer a single payment in MINA that you approve by hand.',
  );
}

export async function offerAction(
  intent: Exclude<Extract<Intent, { offer: unknown }>, { statement: unknown }>,
  { chain, sender, clock }: Checking,
): Promise<Action> {
  const offer = await readOffer(chain, intent.offer.address);
  assertLender(offer, sender);
  if (intent.kind !== 'withdraw') assertNotClosed(offer);

  switch (intent.kind) {
    case 'register':
      assertInStep(offer, clock);
      check(!offer.isListed, 'no-change', 'The offer is already listed.');
      return {
        kind: 'register',
        offer,
        index: offer.market ? undefined : await genuineIndex(chain),
      };
    case 'pause':
      check(offer.status === 'open', 'no-change', 'The offer is already paused.');
      return { kind: 'pause', offer };
    case 'resume':
      check(offer.status === 'paused', 'no-change', 'The offer is not paused.');
      return { kind: 'resume', offer };
    case 'close':
      // Taking nothing needs no token, so an issuer cannot keep an offer open.
      return { kind: 'close', offer, amountNano: offer.asset?.halt ? 0n : offer.balanceNano };
    case 'top-up':
      assertPositive(intent.amountNano);
      assertRealBanks(offer.policy.banks, chain);
      return { kind: 'top-up', offer, amountNano: intent.amountNano };
    case 'withdraw':
      assertPositive(intent.amountNano);
      assertHolds(offer, intent.amountNano);
      return { kind: 'withdraw', offer, amountNano: intent.amountNano };
  }
}

async function genuineIndex(chain: Connection): Promise<string> {
  const { index } = chain;
  check(
    index !== undefined,
    'index-missing',
    'No Market or index is set for this network. Create one, or share the offer by its link.',
  );
  await assertGenuineIndex(chain, index.address);
  return index.address;
}
