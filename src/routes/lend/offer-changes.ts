/** What a lender can do to a published offer. */
import type { ListedOffer } from '../../chain/client-types.ts';

export const CHANGES = {
  register: {
    label: 'List it',
    title: 'List the offer',
    text: 'Every borrower will find it among the available loans.',
  },
  'top-up': {
    label: 'Top up',
    title: 'Top up the offer',
    text: 'The money moves from your wallet into the contract.',
  },
  withdraw: {
    label: 'Withdraw',
    title: 'Withdraw from the offer',
    text: 'The money moves from the contract to your wallet. Loans that are paid out go on.',
  },
  pause: {
    label: 'Pause',
    title: 'Pause the offer',
    text: 'It takes no new borrowers until you resume. Requests and loans that are under way go on.',
  },
  resume: { label: 'Resume', title: 'Resume the offer', text: 'It takes new borrowers again.' },
  close: {
    label: 'Close',
    title: 'Close the offer for good',
    text: 'It pays out no more loans. Repayments still reach it, for you to withdraw. This cannot be undone.',
  },
};

export type Change = keyof typeof CHANGES;

export function changesOf(offer: ListedOffer, hasIndex: boolean): Change[] {
  const isClosed = offer.status === 'closed';
  const isPossible: Record<Change, boolean> = {
    register: !isClosed && (offer.market ? !offer.isListed : hasIndex && !offer.isRegistered),
    'top-up': !isClosed,
    withdraw: offer.balanceNano > 0n,
    pause: offer.status === 'open',
    resume: offer.status === 'paused',
    close: !isClosed,
  };
  return (Object.keys(CHANGES) as Change[]).filter((change) => isPossible[change]);
}

/** Whether it would move a token that cannot move now. Closing then leaves the money in place. */
export function isHalted(change: Change, { asset }: ListedOffer): boolean {
  return asset?.halt !== undefined && (change === 'top-up' || change === 'withdraw');
}
