/** What the pages call each standing of a record, and whose turn it is. */
import type { Dealing } from '../../chain/actions.ts';
import { standingAt, type Standing } from '../../domain/record.ts';
import type { Tone } from '../ui/tone.ts';

export const STANDINGS: Record<Standing, { label: string; tone: Tone }> = {
  requested: { label: 'Requested', tone: 'info' },
  'more-asked': { label: 'More proof asked', tone: 'warn' },
  offered: { label: 'Offered', tone: 'info' },
  lapsed: { label: 'Offer lapsed', tone: 'neutral' },
  active: { label: 'Active', tone: 'good' },
  late: { label: 'Late', tone: 'warn' },
  defaulted: { label: 'Defaulted', tone: 'bad' },
  repaid: { label: 'Repaid on time', tone: 'good' },
  'repaid-late': { label: 'Repaid late', tone: 'warn' },
  rejected: { label: 'Rejected', tone: 'neutral' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
};

export function waitsForBorrower({ offer, record }: Dealing, slot: number): boolean {
  const standing = standingAt(record, slot);
  if (standing === 'late' || standing === 'defaulted') return true;
  return offer.status !== 'closed' && (standing === 'more-asked' || standing === 'offered');
}

export function waitsForLender({ offer, record }: Dealing): boolean {
  return record.stage === 'requested' && offer.status !== 'closed';
}

/** Neither ended nor lapsed. */
export function isLive({ record }: Dealing, slot: number): boolean {
  return record.stage !== 'closed' && standingAt(record, slot) !== 'lapsed';
}

export function keyOf({ offer, subject }: Dealing): string {
  return `${offer.address}/${subject}`;
}
