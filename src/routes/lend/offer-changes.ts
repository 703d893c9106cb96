/** What a lender can do to a published offer. */
import type { ListedOffer } from '../../chain/client-types.ts';

export const CHANGES = {
  register: {
    label: 'List on the index',
    title: 'List the offer',
    text: 'Every borrower will find it among the available loans.',
  },
  'top-up': {
    label: 'Top up',
    title: 'Top up the offer',
    text: 'The MINA moves from your wallet into the contract.',
  },
  withdraw: {
    label: 'Withdraw',
    title: 'Withdraw from the offer',
    text: 'The MINA moves from the contract to your wallet. Loans that are paid out go on.',
  },
  pause: {
    label: 'Pause',
    title: 'Pause the offer',
    text: 'It takes no new requests until you resume. Answering, approving, accepting and repaying go on.',
  },
  resume: { label: 'Resume', title: 'Resume the offer', text: 'It takes new requests again.' },
  close: {
    label: 'Close',
    title: 'Close the offer for good',
    text: 'All that it holds returns to your wallet, and it pays out no more loans. Repayments still reach it, for you to withdraw. This cannot be undone.',
  },
};

export type Change = keyof typeof CHANGES;

export function changesOf(offer: ListedOffer, hasIndex: boolean): Change[] {
  const isClosed = offer.status === 'closed';
  const isPossible: Record<Change, boolean> = {
    register: !isClosed && hasIndex && !offer.isRegistered,
    'top-up': !isClosed,
    withdraw: offer.balanceNano > 0n,
    pause: offer.status === 'open',
    resume: offer.status === 'paused',
    close: !isClosed,
  };
  return (Object.keys(CHANGES) as Change[]).filter((change) => isPossible[change]);
}
