/** The client that the pages and the library share. It needs neither o1js nor a DOM. */
import { OctaError } from '../domain/errors.ts';
import { decodeAddress, type KeyPair } from '../domain/keys.ts';
import type { SignedStatement } from '../domain/statement.ts';
import type { Prover } from './actions.ts';
import type { Client, Signer } from './client-types.ts';
import { statusOf, type Connection } from './connection.ts';
import type { ChainLocation } from './network.ts';
import { Journal } from './operations/journal.ts';
import { OperationTracker } from './operations/tracker.ts';
import { readWallet } from './read/accounts.ts';
import { listDealings } from './read/dealings.ts';
import { readHistories } from './read/histories.ts';
import { listOffers } from './read/listing.ts';
import { checkMarket, marketCreatedBy } from './read/market.ts';
import { assertGenuineIndex, readOffer, rememberOffer } from './read/offers.ts';
import { readToken } from './read/tokens.ts';
import { Service } from './service.ts';
import { folderOf, memoryLocks, memoryStore, type KeyValueStore, type Locks } from './storage.ts';
import { DEFAULT_TIMING, type Timing } from './timing.ts';

export interface ClientOptions {
  network: ChainLocation;
  /** Not needed for reading. A function is asked anew for each operation. */
  signer?: Signer | (() => Signer | undefined);
  prover?: Prover;
  /** For this network alone. Defaults to memory. Clients that share a store must share `locks`. */
  store?: KeyValueStore;
  locks?: Locks;
  /** Finds a deploy key or a statement's subject again, to sign a proof kept over a restart. */
  findKey?: (publicKey: string) => Promise<KeyPair | undefined>;
  /** Lets a page check a bank's signature off its own thread. */
  verifyStatement?: (statement: SignedStatement) => Promise<SignedStatement>;
  /** What the wallet is asked to pay for each transaction. Defaults to what recent blocks took. */
  feeNano?: bigint;
  timing?: Partial<Timing>;
}

export function createClient(options: ClientOptions): Client {
  const { network, store = memoryStore(), locks = memoryLocks() } = options;
  const timing = { ...DEFAULT_TIMING, ...options.timing };
  const closing = new AbortController();
  const journal = new Journal(folderOf(store, 'operations'), closing.signal);
  const chain: Connection = {
    node: new Service('node', network.nodes, timing),
    archive: new Service('archive', network.archives, timing),
    domain: network.domain,
    market: network.market,
    index: network.index,
    tokens: network.tokens ?? [],
    store,
    ownOperations: () => journal.readAll().catch(() => []),
  };
  const signer = (): Signer | undefined =>
    typeof options.signer === 'function' ? options.signer() : options.signer;

  const tracker = new OperationTracker(
    { chain, journal, locks, timing, closed: closing.signal },
    {
      signer: () => signer() ?? missing('no-signer', 'Connect a wallet first.'),
      prover: () => options.prover ?? missing('no-prover', 'This client was given no prover.'),
      findKey: options.findKey ?? (async () => undefined),
      verifyStatement: options.verifyStatement ?? verifyStatement,
      feeNano: options.feeNano,
    },
  );

  return {
    status: () => statusOf(chain),
    clock: async () => (await statusOf(chain)).clock,
    async balanceNano(address, token) {
      decodeAddress(address);
      return (await readWallet(chain.node, address, token)).spendableNano;
    },
    listOffers: () => listOffers(chain, signer()?.address),
    async getOffer(address) {
      const offer = await readOffer(chain, address);
      // Reading works without storage.
      await rememberOffer(chain, address).catch(() => {});
      return offer;
    },
    getToken: (address) => readToken(chain, address),
    checkMarket: (market) => checkMarket(chain, market),
    marketCreatedBy: (operation) => marketCreatedBy(chain, operation),
    checkIndex: (address) => assertGenuineIndex(chain, address),
    listDealings: (offer) => listDealings(chain, offer),
    histories: (subjects) => readHistories(chain, subjects),
    creditFile: async (place) => (await import('./read/credit-file.ts')).readFile(chain, place),
    quote: (intent) => tracker.quote(intent),
    start: (intent) => tracker.start(intent),
    operations: tracker,
    close: () => closing.abort(new OctaError('client-closed', 'The client was closed.')),
  };
}

/** Imported on demand, as is all that needs mina-signer: a page that only reads does without it. */
async function verifyStatement(statement: SignedStatement): Promise<SignedStatement> {
  return (await import('../contracts/layout/statement-signature.ts')).verifyStatement(statement);
}

function missing(code: string, message: string): never {
  throw new OctaError(code, message);
}
