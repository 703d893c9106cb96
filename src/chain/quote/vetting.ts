/** Keeps a lender from funding, listing or lending from an offer that a stranger deployed. */
import { sum } from '../../domain/integers.ts';
import { standingAt } from '../../domain/record.ts';
import type { Action, Dealing } from '../actions.ts';
import { examineOffer } from '../read/dealings.ts';
import { readMarket } from '../read/market.ts';
import { readVouching } from '../read/vouching.ts';
import { amountIn, check, type Checking } from './checks.ts';

const UNVOUCHED = 'This offer was neither published from here nor listed by you';

/** Throws if the records show a stranger's hand or cannot be checked. Else resolves to a warning. */
export async function vet(action: Action, { chain, clock }: Checking): Promise<string | undefined> {
  if (action.kind !== 'top-up' && action.kind !== 'register' && action.kind !== 'approve') return;
  const { offer } = action;
  const vouching = await readVouching(chain, [offer]);
  if (vouching.isVouched(offer)) {
    // Even if it was published from here, a hard fork may since have handed its Market to a deploy key.
    if (offer.market) await readMarket(chain, offer.market);
    return;
  }
  check(
    offer.market === undefined,
    'offer-not-genuine',
    `This offer was made by a Market that cannot be trusted here, and whose deployer could take what you put in. You can still withdraw from it. ${vouching.problem ?? "It is not this network's Market."}`,
  );

  const { dealings, planted, unconfirmed, problem } = await examineOffer(chain, offer, true);
  check(
    planted.length === 0,
    'offer-not-genuine',
    'This offer names you as its lender, but holds records that no request made. Whoever deployed it could take what you put in. Do not fund or list it.',
  );
  const isPayable = ({ record }: Dealing): boolean => standingAt(record, clock.slot) === 'offered';
  // Money leaves only through an approval, but an announcement vouches for every record.
  const isRisky = action.kind === 'register' ? unconfirmed.length > 0 : unconfirmed.some(isPayable);
  check(
    problem === undefined && !isRisky,
    'offer-unchecked',
    `${UNVOUCHED}, and its records cannot be checked now. ${problem ?? 'The archive cannot confirm their requests.'} Try again later, or where you published it.`,
  );

  const payableNano = sum(dealings.filter(isPayable).map(({ record }) => record.offeredNano));
  const approvals =
    payableNano > 0n
      ? ` It has open approvals of ${amountIn(offer, payableNano)}, which can be drawn at once: make sure that you gave them.`
      : '';
  return `${UNVOUCHED}. Anyone can deploy an offer in your name, so go on only if you published it yourself.${approvals}`;
}
