/** The way to an attester and back. What the way back needs is kept here, and no attester is told it. */
import { resolve } from '$app/paths';
import * as z from 'zod/mini';
import { API_PATH, downloadStatement } from '../../bank/api-client.ts';
import { keysOfBank, type AttesterConfig } from '../../chain/config.ts';
import { OctaError } from '../../domain/errors.ts';
import { bankOf } from '../../domain/statement.ts';
import { inStatementsWorker } from '../../workers/connect-statements.ts';
import { session } from '../session/session.svelte.ts';
import { statements } from '../session/statements.svelte.ts';

/** Not the tab's own storage: a bank's phone app often comes back in a new tab. */
const KEY = 'octa-attester-visit';

const visitSchema = z.object({
  version: z.literal(1),
  /** Shows that an answer is to this browser's own question, so that nobody can plant a statement. */
  state: z.string(),
  url: z.string(),
  holder: z.string(),
  /** The page that the borrower came from. */
  from: z.string(),
});

export type Visit = z.infer<typeof visitSchema>;

export function leaveFor(
  { url }: Pick<AttesterConfig, 'url'>,
  holder: string,
  from = location.href,
): void {
  const visit: Visit = { version: 1, state: crypto.randomUUID(), url, holder, from };
  try {
    localStorage.setItem(KEY, JSON.stringify(visit));
  } catch (cause) {
    throw new OctaError(
      'storage-failed',
      'This browser blocks storage, so it could not find its way back.',
      { cause },
    );
  }
  const back = new URL(resolve('/connected'), location.href).href;
  location.assign(
    new URL(`/connect?${new URLSearchParams({ return: back, state: visit.state })}`, url),
  );
}

/** The visit that an attester's answer belongs to, if this browser began it. */
export function visitOf(answer: URLSearchParams): Visit | undefined {
  try {
    const visit = visitSchema.parse(JSON.parse(localStorage.getItem(KEY) ?? ''));
    return visit.state === answer.get('state') ? visit : undefined;
  } catch {
    return undefined;
  }
}

/** Fetches the statement, checks its signature and keeps it. */
export async function collect({ url, holder }: Visit, token: string): Promise<void> {
  const json = await downloadStatement(new URL(API_PATH, url).href, { token, holder }).catch(
    (error: unknown) => {
      if (!(error instanceof OctaError) || error.code !== 'bank-unauthorized') throw error;
      throw new OctaError(
        error.code,
        'The attester keeps a statement for ten minutes, and gives it out once. Connect again.',
      );
    },
  );
  const statement = await inStatementsWorker((api) => api.verify(json));
  await session.start();
  const listed = session.network.attesters.find((attester) => attester.url === url);
  if (listed && !keysOfBank(listed).includes(bankOf(statement))) {
    throw new OctaError(
      'wrong-attester-key',
      `${listed.name} signed with another key than this site lists for it, so no lender here would accept the statement. Tell whoever runs this site.`,
    );
  }
  await statements.keep(statement, holder);
  localStorage.removeItem(KEY);
}
