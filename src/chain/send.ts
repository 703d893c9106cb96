/** Hands a signed zkApp command to the network. */
import * as z from 'zod/mini';
import type { Service } from './service.ts';

const SEND = `mutation Send($command: ZkappCommandInput!) {
  sendZkapp(input: { zkappCommand: $command }) { zkapp { hash } }
}`;

const sentShape = z.object({ sendZkapp: z.object({ zkapp: z.object({ hash: z.string() }) }) });

/** To one node, once. Resolves to the transaction's hash. */
export async function sendCommand(node: Service, command: unknown): Promise<string> {
  const { sendZkapp } = await node.once({ query: SEND, variables: { command } }, sentShape);
  return sendZkapp.zkapp.hash;
}

/**
 * A node tells its peers of a transaction for only 50 minutes, unless it is given it again.
 * Resolves to whether any node was reached.
 */
export function remindNodes(node: Service, command: unknown): Promise<boolean> {
  return node.tellAll({ query: SEND, variables: { command } });
}
