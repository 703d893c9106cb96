/** Starts a tour. The guide itself loads only then. */
import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import { session } from '$lib/session/session.svelte.ts';
import { SANDBOX_ACCOUNTS, type SandboxAccount } from '../../sandbox/accounts.ts';
import { LENDER, type Tour } from './tours.ts';

/** The account of this id, or else the borrower that the user is, or else the first. */
export function accountFor(id?: string): SandboxAccount {
  const borrowers = [session.sandboxAccount, ...SANDBOX_ACCOUNTS].filter((one) => one?.customer);
  return SANDBOX_ACCOUNTS.find((account) => account.id === id) ?? borrowers[0]!;
}

export async function startTour(tour: Tour): Promise<void> {
  void session.prefer({
    network: session.network.isSandbox ? session.network.id : 'sandbox',
    account: accountFor(tour === 'lend' ? LENDER : undefined).id,
    isGuided: true,
    tour,
  });
  await goto(resolve(tour === 'lend' ? '/lend?new' : '/borrow'));
}
