/** Statements from the demo bank, which has no server. */
import { asset } from '$app/paths';
import { downloadStatement } from '../../bank/api-client.ts';
import { dayOf, monthOf, type Day } from '../../domain/calendar.ts';
import { OctaError } from '../../domain/errors.ts';
import { lastCompleteMonth } from '../../domain/ledger.ts';
import type { SignedStatement } from '../../domain/statement.ts';
import { inStatementsWorker } from '../../workers/connect-statements.ts';
import { session } from '../session/session.svelte.ts';
import { statements } from '../session/statements.svelte.ts';

/** Whether no other statement of today would give a later window. */
export function isCurrent(statement: SignedStatement, today: Day): boolean {
  return dayOf(statement.to) <= today && lastCompleteMonth(statement) >= monthOf(today) - 1;
}

export function hasDemoBank(): boolean {
  return session.network.domain !== 'mainnet';
}

/** Takes the pre-signed statement of a sandbox account while it is current, and else signs one. */
export async function connectDemoBank(customer: string, holder: string, today: Day): Promise<void> {
  if (!hasDemoBank()) throw new OctaError('demo-bank-refused', 'Mainnet has no demo bank.');
  const presigned = await presignedFor(customer, holder);
  const statement =
    presigned && isCurrent(presigned, today)
      ? presigned
      : await inStatementsWorker((api) => api.signDemo(customer, holder, today));
  await statements.keep(statement, holder, customer);
}

async function presignedFor(
  customer: string,
  holder: string,
): Promise<SignedStatement | undefined> {
  const account = session.sandboxAccount;
  if (account?.customer !== customer || account.keys.publicKey !== holder) return undefined;
  const json = await downloadStatement(asset(`/demo-bank/${account.id}.json`));
  return inStatementsWorker((api) => api.verify(json));
}
