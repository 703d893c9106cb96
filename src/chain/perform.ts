/** For scripts, which wait for one operation before the next. */
import { OctaError } from '../domain/errors.ts';
import type { Client, Intent, Operation } from './client-types.ts';

/** Resolves once the intent is in a block, and throws the cause if it fails. */
export async function perform(client: Client, intent: Intent): Promise<Operation> {
  const operation = await client.operations.settled(await client.start(intent));
  if (operation.stage === 'included') return operation;
  const { code, message } = operation.problem!;
  throw new OctaError(code, message);
}
