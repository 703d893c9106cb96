/** The ways in which a real endpoint lets a client down, played on request. */
import { OctaError } from '../../domain/errors.ts';
import { isForArchive, type ArchiveFlaws } from '../graphql/archive-queries.ts';
import type { SyncStatus } from '../graphql/node-queries.ts';
import type { ChainState } from '../state.ts';

/** These strike a request. Only with `lost-reply` has the node acted on it. */
export const REQUEST_FAULTS = [
  'http-429',
  'http-500',
  'http-502',
  'http-503',
  'html-page',
  'timeout',
  'lost-reply',
] as const;
/** These strike a transaction that the node has found valid. */
export const TRANSACTION_FAULTS = ['dropped', 'failed-inclusion', 'overloaded'] as const;

export type RequestFault = (typeof REQUEST_FAULTS)[number];
export type TransactionFault = (typeof TRANSACTION_FAULTS)[number];

export interface Fault {
  kind: RequestFault | TransactionFault;
  /** How often it strikes. */
  times: number;
  /** Strikes only requests for this root field, such as `sendZkapp`. */
  on?: string;
}

export interface LoggedRequest {
  /** Its root fields, by name and not by alias. */
  fields: string[];
  query: string;
  variables?: Record<string, unknown>;
  fault?: RequestFault;
}

/** What a caller in the same process gets. The HTTP host turns it into the real thing. */
export class InjectedFault extends OctaError {
  readonly kind: RequestFault;

  constructor(kind: RequestFault) {
    super('sandbox-fault', `The sandbox played the fault ${kind}.`);
    this.kind = kind;
  }
}

export class Faults {
  planned: Fault[] = [];
  isArchiveDown = false;
  archive: ArchiveFlaws = {};
  /** With the chain as the node last saw it. */
  outOfSync: { status: SyncStatus; seen: ChainState } | undefined;
  readonly log: LoggedRequest[] = [];
  readonly #isLogging: boolean;

  constructor(isLogging: boolean) {
    this.#isLogging = isLogging;
  }

  forRequest(request: LoggedRequest): RequestFault | undefined {
    const { fields } = request;
    const isDown = this.isArchiveDown && isForArchive(fields);
    const fault = isDown ? 'http-503' : this.#take(REQUEST_FAULTS, fields);
    if (this.#isLogging) this.log.push({ ...request, fault });
    return fault;
  }

  forTransaction(): TransactionFault | undefined {
    return this.#take(TRANSACTION_FAULTS, ['sendZkapp']);
  }

  #take<Kind extends string>(kinds: readonly Kind[], fields: string[]): Kind | undefined {
    const fault = this.planned.find(
      ({ kind, times, on }) =>
        kinds.includes(kind as Kind) && times > 0 && (!on || fields.includes(on)),
    );
    if (fault) fault.times--;
    return fault?.kind as Kind | undefined;
  }
}
