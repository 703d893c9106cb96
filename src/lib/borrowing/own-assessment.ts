import type { Offer } from '../../domain/offer.ts';
import { assess, type Assessment } from '../policy/assessment.ts';
import { session } from '../session/session.svelte.ts';
import { statements } from '../session/statements.svelte.ts';

/** How the user's statement fares today with this offer. Undefined if they have none. */
export function ownAssessment(offer: Offer, policy = offer.policy): Assessment | undefined {
  const { account: holder, today } = session;
  const statement = statements.of(holder);
  return statement && assess(statement, policy, { offer, holder, today });
}
