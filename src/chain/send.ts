/** Hands a signed zkApp command to a node, once. */
import * as z from 'zod/mini';
import type { Service } from './service.ts';

const SEND = `mutation Send($command: ZkappCommandInput!) {
  sendZkapp(input: { zkappCommand: $command }) { zkapp { hash } }
}`;

const sentShape = z.object({ sendZkapp: z.object({ zkapp: z.object({ hash: z.string() }) }) });

/** Resolves to the transaction's hash. */
export async function sendCommand(node: Service, command: unknown): Promise<string> {
  const { sendZkapp } = await node.once({ query: SEND, variables: { command } }, sentShape);
  return sendZkapp.zkapp.hash;
}
