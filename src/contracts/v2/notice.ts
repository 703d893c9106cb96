/**
 * An offer's one kind of event. It is also how an offer speaks to a Market or a Vault: they take
 * the offer's call as a descendant of their own, and read the notice in it.
 */
import { AccountUpdate, PublicKey, Struct, TokenId, UInt32, UInt64, type Bool } from 'o1js';
import type { RecordState } from '../v1/state.ts';

/** What left the offer in this call, and a customer's debt after it. A withdrawal has no customer. */
export class Notice extends Struct({
  subject: PublicKey,
  bank: PublicKey,
  borrower: PublicKey,
  paidOutNano: UInt64,
  principalNano: UInt64,
  dueSlot: UInt32,
}) {
  static of(subject: PublicKey, loan: RecordState, paidOutNano = UInt64.zero): Notice {
    const { bank, borrower, principalNano, dueSlot } = loan;
    return new Notice({ subject, bank, borrower, paidOutNano, principalNano, dueSlot });
  }

  /** What an offer's finished call gives notice of. Not for use inside a circuit. */
  static in(call: AccountUpdate): Notice {
    return Notice.fromFields(call.body.events.data[0]!);
  }
}

/** Proves: the result is whether `update` is a proof at the offer's address with just this notice. */
export function givesNotice(update: AccountUpdate, offer: PublicKey, notice: Notice): Bool {
  const { Events } = AccountUpdate;
  const events = Events.pushEvent(Events.empty(), Notice.toFields(notice));
  return update.body.authorizationKind.isProved
    .and(update.publicKey.equals(offer))
    .and(update.tokenId.equals(TokenId.default))
    .and(update.body.events.hash.equals(events.hash));
}
