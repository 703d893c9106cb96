/** A lender's position, from the accounts alone. */
import { byCurrency, duesOf, type Dues } from '../../lib/history/dues.ts';
import type { Dealing } from '../../chain/actions.ts';
import type { Asset } from '../../domain/asset.ts';
import { sum } from '../../domain/integers.ts';
import type { Offer } from '../../domain/offer.ts';
import { standingAt, type Standing } from '../../domain/record.ts';

/** In one currency. Its upcoming payments are in order of time. */
export interface Position extends Dues {
  asset: Asset;
  availableNano: bigint;
  /** Principal outstanding, which the next three divide between them. */
  lentNano: bigint;
  onTimeNano: bigint;
  lateNano: bigint;
  defaultedNano: bigint;
  interestEarnedNano: bigint;
}

export function positionsOf(offers: Offer[], dealings: Dealing[], slot: number): Position[] {
  return byCurrency(offers, (offer) => offer).map(([asset, group]) => {
    const own = dealings.filter(({ offer }) => offer.token === asset.token);
    return positionIn(asset, group, own, slot);
  });
}

function positionIn(asset: Asset, offers: Offer[], dealings: Dealing[], slot: number): Position {
  const dues = dealings.map((dealing) => duesOf(dealing, slot));
  const principal = (standing: Standing): bigint =>
    sum(inStanding(dealings, standing, slot).map(({ record }) => record.principalNano));
  const parts = {
    onTimeNano: principal('active'),
    lateNano: principal('late'),
    defaultedNano: principal('defaulted'),
  };
  return {
    asset,
    ...parts,
    arrearsNano: sum(dues.map(({ arrearsNano }) => arrearsNano)),
    upcoming: dues.flatMap(({ upcoming }) => upcoming).sort((a, b) => a.dueSlot - b.dueSlot),
    lentNano: sum(Object.values(parts)),
    availableNano: sum(offers.map(({ balanceNano }) => balanceNano)),
    interestEarnedNano: sum(dealings.map(({ record }) => record.totalInterestPaidNano)),
  };
}

/** What borrowers could still accept from this offer. The contract sets none of it aside. */
export function promisedNano(offer: Offer, dealings: Dealing[], slot: number): bigint {
  if (offer.status === 'closed') return 0n;
  const own = dealings.filter((dealing) => dealing.offer.address === offer.address);
  return sum(inStanding(own, 'offered', slot).map(({ record }) => record.offeredNano));
}

function inStanding(dealings: Dealing[], standing: Standing, slot: number): Dealing[] {
  return dealings.filter(({ record }) => standingAt(record, slot) === standing);
}
