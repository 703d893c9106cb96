/**
 * What a payout asks of the customer's credit file. Repaying does not touch the file, so it lags,
 * and the payout first brings up to date those places that would otherwise stand in its way.
 */
import { dateOf, dayAt } from '../../domain/calendar.ts';
import {
  emptyFile,
  obstacleTo,
  refreshed,
  type CreditFile,
  type Obstacle,
} from '../../domain/credit-file.ts';
import { OctaError } from '../../domain/errors.ts';
import { LANDING_SLOTS } from '../../domain/interest.ts';
import { shortAddress } from '../../domain/keys.ts';
import { MAX_PAYOUT_SLOTS } from '../../domain/limits.ts';
import type { Offer } from '../../domain/offer.ts';
import { timeMsOfSlot, type ChainClock, type SlotRange } from '../../domain/slots.ts';
import { refreshesOf, type Action, type Dealing, type Filing } from '../actions.ts';
import type { Intent } from '../client-types.ts';
import { isOnCurve } from '../curve.ts';
import { readFile } from '../read/credit-file.ts';
import { readMarket } from '../read/market.ts';
import { readOffers } from '../read/offers.ts';
import { readRecord } from '../read/records.ts';
import { check, type Checking } from './checks.ts';

/** Each takes three of a transaction's 16 segments, and a payout in a token takes nine. */
const MAX_REFRESHES = 2;

/** Throws what the Market would refuse. The range ends by `lastSlot`, and before a loan is overdue. */
export async function payoutFiling(
  offer: Offer,
  customer: { bank: string; subject: string },
  lastSlot: number,
  checking: Checking,
): Promise<Filing & { slots: SlotRange }> {
  const { chain, clock } = checking;
  const market = offer.market!;
  await readMarket(chain, market);
  const file = await readFile(chain, { market, ...customer });
  let current = file ?? emptyFile();
  const refreshes: Dealing[] = [];
  const isClear = (): boolean => !obstacleTo(offer, current, clock.slot + LANDING_SLOTS);

  if (!isClear()) {
    const dueOnFile = ({ offer: { address } }: Dealing): number =>
      current.find((loan) => loan?.offer === address)!.dueSlot;
    const isDue = (dealing: Dealing): boolean =>
      offer.instant !== undefined && dueOnFile(dealing) < clock.slot + LANDING_SLOTS;
    const loans = await dealingsOn(current, offer, customer.subject, checking);
    // First those that read as overdue, which may also make room.
    for (const dealing of loans.sort((a, b) => dueOnFile(a) - dueOnFile(b))) {
      const { principalNano, dueSlot } = dealing.record;
      const helps = principalNano === 0n || (isDue(dealing) && dueSlot > dueOnFile(dealing));
      if (!helps || isClear()) continue;
      refreshes.push(dealing);
      current = refreshed(current, dealing.offer.address, dealing.record);
    }
  }
  const obstacle = obstacleTo(offer, current, clock.slot);
  if (obstacle) throw refusalOf(obstacle, offer, clock);

  const others = current.filter((loan) => offer.instant && loan && loan.offer !== offer.address);
  const ends = [lastSlot, clock.slot + MAX_PAYOUT_SLOTS, ...others.map((loan) => loan!.dueSlot)];
  return { file, refreshes, slots: { from: clock.slot, until: Math.min(...ends) } };
}

export async function refreshAction(dealing: Dealing, { chain }: Checking): Promise<Action> {
  const { offer, subject, record } = dealing;
  const { market } = offer;
  check(market !== undefined, 'market-missing', 'This offer is older than credit files.');
  await readMarket(chain, market);
  const file = await readFile(chain, { market, bank: record.bank, subject });
  const filed = file?.find((loan) => loan?.offer === offer.address);
  check(
    filed !== undefined &&
      (filed.principalNano !== record.principalNano || filed.dueSlot !== record.dueSlot),
    'no-change',
    'The credit file is up to date on this loan.',
  );
  return { kind: 'refresh-file', ...dealing, file };
}

/** The refreshes that do not fit in the action's own transaction. */
export function refreshesBefore(action: Action): Intent[] {
  return refreshesOf(action)
    .slice(MAX_REFRESHES)
    .map((dealing) => ({ kind: 'refresh-file', dealing }));
}

/** The file's loans from other offers, as those have them now. One that cannot be read stays as filed. */
async function dealingsOn(
  file: CreditFile,
  except: Offer,
  subject: string,
  { chain }: Checking,
): Promise<Dealing[]> {
  const addresses = file.flatMap((loan) =>
    loan && loan.offer !== except.address && isOnCurve(loan.offer) ? loan.offer : [],
  );
  const dealings: Dealing[] = [];
  for (const offer of await readOffers(chain, addresses)) {
    const record = await readRecord(chain, offer, subject);
    if (record) dealings.push({ offer, subject, record });
  }
  return dealings;
}

function refusalOf(obstacle: Obstacle, { instant }: Offer, clock: ChainClock): OctaError {
  if (obstacle.kind === 'overdue') {
    const { offer, dueSlot } = obstacle.loan;
    const date = dateOf(dayAt(timeMsOfSlot(dueSlot, clock)));
    return new OctaError(
      'loan-overdue',
      `Your loan from the offer ${shortAddress(offer)} has been overdue since ${date}, and an instant offer lends to nobody who is behind. Pay what is overdue first.`,
    );
  }
  const { openLoans, maxOpenLoans } = obstacle;
  const loans = (count: number): string => `${count} open ${count === 1 ? 'loan' : 'loans'}`;
  const rule = instant ? 'This lender allows' : 'A credit file has room for';
  return new OctaError(
    'too-many-loans',
    `${rule} ${loans(maxOpenLoans)} with all lenders, this one included, and you have ${loans(openLoans)}, counting all your wallets. Repay ${openLoans - maxOpenLoans + 1} in full first${instant ? ', or choose an offer that allows more' : ''}.`,
  );
}
