/** A local Mina node and archive, spoken to through GraphQL. Reading it never loads o1js. */
import {
  execute,
  getOperationAST,
  Kind,
  parse,
  validate,
  type DocumentNode,
  type GraphQLError,
} from 'graphql';
import { OctaError } from '../domain/errors.ts';
import { SLOTS_PER_DAY } from '../domain/slots.ts';
import { Chain, type ChainOptions } from './chain.ts';
import { archiveQueries, isForArchive } from './graphql/archive-queries.ts';
import { hasLedger, nodeQueries } from './graphql/node-queries.ts';
import { archiveSchema, nodeSchema } from './graphql/schema.ts';
import { transactionView } from './graphql/views.ts';
import { refusal } from './pool.ts';
import { BLOCKS_KEPT, type ChainState, type Command } from './state.ts';
import { createControl, type Control } from './testing/control.ts';
import { Faults, InjectedFault } from './testing/faults.ts';

export interface SandboxOptions extends Omit<ChainOptions, 'beforeBlock'> {
  /** Logs requests, keeps what a reorganisation needs, and adds the `sandboxControl` mutation. */
  faults?: boolean;
}

export interface SandboxRequest {
  query: string;
  variables?: Record<string, unknown>;
  operationName?: string;
}

export interface SandboxReply {
  data?: unknown;
  errors?: { message: string; extensions?: Record<string, unknown> }[];
}

export interface SandboxNode {
  graphql(request: SandboxRequest, signal?: AbortSignal): Promise<SandboxReply>;
  control: Control;
}

const MOST_DAYS = 36_500;

export async function createSandboxNode(options: SandboxOptions = {}): Promise<SandboxNode> {
  const history: ChainState[] = [];
  const remember = (state: ChainState): void => {
    if (history.push(state) > BLOCKS_KEPT) history.shift();
  };
  const chain = new Chain({ ...options, beforeBlock: options.faults ? remember : undefined });
  const faults = new Faults(options.faults ?? false);
  const control = createControl(chain, faults, history);
  const schemas = { node: nodeSchema(options), archive: archiveSchema() };
  const mutationRoot = mutations(chain, faults, control);
  // Genesis is now. A store that cannot be read says so at each request, and can still be reset.
  await chain.read().catch(() => {});

  async function answer(document: DocumentNode, request: SandboxRequest): Promise<SandboxReply> {
    const isArchive = isForArchive(rootFields(document, request.operationName));
    const schema = isArchive ? schemas.archive : schemas.node;
    const invalid = validate(schema, document);
    if (invalid.length > 0) return { errors: [...invalid] };
    const { operationName, variables: variableValues } = request;
    let rootValue = mutationRoot;
    if (getOperationAST(document, operationName)?.operation !== 'mutation') {
      const state = await chain.read();
      const { status = 'SYNCED', seen = state } = faults.outOfSync ?? {};
      rootValue = isArchive
        ? archiveQueries(state, faults.archive)
        : nodeQueries(seen, chain.slotNow(state), status);
    }
    return execute({ schema, document, rootValue, variableValues, operationName }) as SandboxReply;
  }

  async function graphql(request: SandboxRequest, signal?: AbortSignal): Promise<SandboxReply> {
    signal?.throwIfAborted();
    let document: DocumentNode;
    try {
      document = parse(request.query);
    } catch (error) {
      return { errors: [(error as GraphQLError).toJSON()] };
    }
    const fields = rootFields(document, request.operationName);
    const isSwitch = fields.includes('sandboxControl');
    const fault = isSwitch ? undefined : faults.forRequest({ ...request, fields });
    if (fault === 'timeout') await untilAborted(signal);
    if (fault && fault !== 'lost-reply') throw new InjectedFault(fault);

    const reply = await answer(document, request).catch(({ message, code }: OctaError) => ({
      errors: [{ message, extensions: { code } }],
    }));
    if (fault) throw new InjectedFault(fault);
    // As it would come off a wire: plain data, which a worker can post.
    return JSON.parse(JSON.stringify(reply));
  }

  return { graphql, control };
}

function mutations(chain: Chain, faults: Faults, control: Control): object {
  return {
    async sendZkapp({ input }: { input: { zkappCommand: Command } }) {
      if (!hasLedger(faults.outOfSync?.status ?? 'SYNCED')) {
        throw new Error('Daemon is bootstrapping');
      }
      const transaction = await chain.verify(input.zkappCommand);
      const fault = faults.forTransaction();
      if (fault === 'overloaded') throw refusal('["Overloaded"]');
      if (fault === 'failed-inclusion') transaction.isDoomed = true;
      if (fault !== 'dropped') await chain.accept(transaction);
      return { zkapp: transactionView(transaction) };
    },
    sandboxAdvanceDays({ days }: { days: number }) {
      if (days < 0 || days > MOST_DAYS) {
        throw new OctaError('sandbox-time', `The clock moves on by 0 to ${MOST_DAYS} days.`);
      }
      return chain.update((state) => chain.skip(state, 1, days * SLOTS_PER_DAY));
    },
    async sandboxReset() {
      await chain.reset();
      return true;
    },
    sandboxControl({ name, argument }: { name: string; argument: unknown }) {
      if (!Object.hasOwn(control, name)) {
        const names = Object.keys(control).join(', ');
        throw new OctaError('sandbox-bad-switch', `There is no switch ${name}. Try: ${names}.`);
      }
      return (control[name as keyof Control] as (argument: unknown) => unknown)(argument);
    },
  };
}

function rootFields(document: DocumentNode, operationName?: string): string[] {
  const selections = getOperationAST(document, operationName)?.selectionSet.selections ?? [];
  return selections.flatMap((each) => (each.kind === Kind.FIELD ? [each.name.value] : []));
}

function untilAborted(signal?: AbortSignal): Promise<never> {
  return new Promise((_, reject) => signal?.addEventListener('abort', () => reject(signal.reason)));
}
