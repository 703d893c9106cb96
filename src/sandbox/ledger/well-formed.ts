/** What a node asks of a transaction before it looks at any account. */
import { Mina } from 'o1js';
import { STATE_FIELDS } from '../../contracts/v1/account-state.ts';
import { messageOf } from '../../domain/errors.ts';
import { refusal } from '../pool.ts';
import type { Command, Transaction } from '../state.ts';

type Update = Command['accountUpdates'][number];

const MOST_SEGMENTS = 16;
const MOST_EVENT_FIELDS = 1024;

/** The transaction in its one spelling, with the hash that Mina gives it. */
export async function parseTransaction(input: Command): Promise<Transaction> {
  const problem = input.accountUpdates.map(updateProblem).find(Boolean) ?? sizeProblem(input);
  if (problem) throw refusal(`(invalid "${problem}")`);
  try {
    const command = JSON.parse(Mina.Transaction.fromJSON(input).toJSON()) as Command;
    return { command, hash: await Mina.Transaction.hash(command) };
  } catch (error) {
    throw refusal(`(invalid ${JSON.stringify(messageOf(error).split('\n')[0]!.slice(0, 200))})`);
  }
}

function updateProblem(
  { body, authorization }: Update,
  i: number,
  all: Update[],
): string | undefined {
  const { isProved, isSigned } = body.authorizationKind;
  const [hasProof, hasSignature] = [Boolean(authorization.proof), Boolean(authorization.signature)];
  if (isProved !== hasProof || isSigned !== hasSignature || (isProved && isSigned)) {
    return 'Authorization kind does not match the authorization';
  }
  if (body.callDepth < 0 || body.callDepth > (all[i - 1]?.body.callDepth ?? -1) + 1) {
    return 'An account update has no parent at its call depth';
  }
  const { parentsOwnToken, inheritFromParent } = body.mayUseToken;
  if (body.callDepth === 0 && (parentsOwnToken || inheritFromParent)) {
    return 'A top-level account update cannot use a token';
  }
  const states = [body.update.appState, body.preconditions.account.state];
  return states.every(({ length }) => length === STATE_FIELDS)
    ? undefined
    : `An account has ${STATE_FIELDS} state fields`;
}

function sizeProblem({ accountUpdates }: Command): string | undefined {
  // A proof takes a segment. The others, the fee payer first, go two neighbours to a segment.
  const kinds = accountUpdates.map(({ body }) => (body.authorizationKind.isProved ? 'P' : 'n'));
  const segments = `n${kinds.join('')}`.match(/P|nn?/g)!.length;
  if (segments > MOST_SEGMENTS) return 'Transaction is too expensive';
  const tooMany = (['events', 'actions'] as const).find(
    (kind) => accountUpdates.flatMap(({ body }) => body[kind].flat()).length > MOST_EVENT_FIELDS,
  );
  return tooMany && `Too many field elements in ${tooMany}`;
}
