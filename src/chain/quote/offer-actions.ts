/** What must hold for a deployment, and for what a lender does to a whole offer. */
import { shortAddress } from '../../domain/keys.ts';
import { assertValidTerms } from '../../domain/offer.ts';
import { anchorOf } from '../../domain/slots.ts';
import type { Action } from '../actions.ts';
import type { Intent } from '../client-types.ts';
import type { Connection } from '../connection.ts';
import { readContracts } from '../read/accounts.ts';
import { assertGenuineIndex, readOffer } from '../read/offers.ts';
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

  const { depositNano } = intent;
  const terms = { ...intent.terms, lender: sender, anchorSlots: anchorOf(clock) };
  assertValidTerms(terms);
  assertRealBanks(terms.policy.banks, chain);
  check(depositNano >= 0n, 'amount-negative', 'The deposit must not be negative.');
  const index = intent.register ? await genuineIndex(chain) : undefined;
  return { kind: 'publish', address, terms, depositNano, index };
}

export async function offerAction(
  intent: Exclude<Extract<Intent, { offer: unknown }>, { kind: 'request' }>,
  { chain, sender, clock }: Checking,
): Promise<Action> {
  const offer = await readOffer(chain, intent.offer.address);
  assertLender(offer, sender);
  if (intent.kind !== 'withdraw') assertNotClosed(offer);

  switch (intent.kind) {
    case 'register':
      assertInStep(offer, clock);
      return { kind: 'register', offer, index: await genuineIndex(chain) };
    case 'pause':
      check(offer.status === 'open', 'no-change', 'The offer is already paused.');
      return { kind: 'pause', offer };
    case 'resume':
      check(offer.status === 'paused', 'no-change', 'The offer is not paused.');
      return { kind: 'resume', offer };
    case 'close':
      return { kind: 'close', offer, amountNano: offer.balanceNano };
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
    'No index is set for this network. Create one, or share the offer by its link.',
  );
  await assertGenuineIndex(chain, index.address);
  return index.address;
}
