/** What the pages and the library see of a network. `createClient` makes one. */
import type { SigningDomain } from '../contracts/layout/pinned-keys.ts';
import type { Deployment } from '../contracts/v2/layout/deployment.ts';
import type { Asset } from '../domain/asset.ts';
import type { CreditFile } from '../domain/credit-file.ts';
import type { KeyPair } from '../domain/keys.ts';
import type { LoanTerms, Offer } from '../domain/offer.ts';
import type { Policy } from '../domain/policy.ts';
import type { LoanRecord } from '../domain/record.ts';
import type { ChainClock } from '../domain/slots.ts';
import type { SignedStatement } from '../domain/statement.ts';
import type { Action, Dealing, ProvingProgress } from './actions.ts';
import type { FilePlace, MarketLocation } from './network.ts';
import type { ChainStatus } from './read/status.ts';

/** Whoever signs for the user: Auro, a sandbox account, or a key in Node. */
export interface Signer {
  address: string;
  /** Signs a zkApp command without sending it, and may change its fee, nonce and memo. */
  signTransaction(commandJson: string, domain: SigningDomain): Promise<string>;
  /** Resolves to a base58 signature. */
  signFields(fields: bigint[]): Promise<string>;
}

/** A list that says so when it may be missing something, as when the archive is down. */
export interface Listing<T> {
  items: T[];
  warning?: string;
}

export interface ListedOffer extends Offer {
  /** Its lender has listed it, on the network's Market or its index. */
  isRegistered: boolean;
  /**
   * The network's Market made it, or its lender has announced it or published it from this store.
   * Else anyone may have deployed it.
   */
  isVouched: boolean;
  /** Its calendar disagrees with the chain's, so it takes no requests. Only its lender sees it. */
  isOutOfStep: boolean;
}

export interface OfferListing extends Listing<ListedOffer> {
  /** Opened by link and in the signer's name, but with records that their deployer wrote. */
  impostors?: Offer[];
}

export interface Reader {
  status(): Promise<ChainStatus>;
  clock(): Promise<ChainClock>;
  /** In MINA, or in the token's smallest unit. Zero for an account that does not exist. */
  balanceNano(address: string, token?: string): Promise<bigint>;
  /** Genuine offers: those that are listed, and those that this client has published or opened. */
  listOffers(): Promise<OfferListing>;
  /** Throws, naming the cause, unless the address holds a genuine offer. */
  getOffer(address: string): Promise<Offer>;
  /** Throws, naming the cause, unless the address holds a token that OCTA can prove for. */
  getToken(address: string): Promise<Asset>;
  /** Throws, naming the cause, unless the address holds a genuine LoanIndex. */
  checkIndex(address: string): Promise<void>;
  /** Throws, naming the cause, unless it is a genuine Market that was deployed just so. */
  checkMarket(market: MarketLocation): Promise<void>;
  /** A network's entry for the Market that an operation has created. */
  marketCreatedBy(operation: Operation): Promise<MarketLocation>;
  /** Every record under an offer. One that cannot be read is left out, with a warning. */
  listDealings(offer: Offer): Promise<Listing<Dealing>>;
  /** Each subject's records under all genuine offers: their credit history. Heed `doubt`. */
  histories(subjects: string[]): Promise<Map<string, Dealing[]>>;
  /** As the Market has it, which may lag behind repayments. `undefined` before the first payout. */
  creditFile(place: FilePlace): Promise<CreditFile | undefined>;
}

/** What a user means to do. The client fills in the slots, and checks it against the chain. */
export type Intent =
  | { kind: 'deploy-index'; deployKey: KeyPair }
  | { kind: 'deploy-market'; deployKey: KeyPair }
  | {
      kind: 'publish';
      /** Its public key becomes the offer's address. Save it first: a hard fork may need it. */
      deployKey: KeyPair;
      terms: Omit<LoanTerms, 'lender' | 'anchorSlots'>;
      depositNano: bigint;
      register: boolean;
    }
  /** `close` also withdraws all that the offer holds, unless its token cannot move. */
  | { kind: 'register' | 'pause' | 'resume' | 'close'; offer: Offer }
  | { kind: 'top-up' | 'withdraw'; offer: Offer; amountNano: bigint }
  /** `borrow` is for an instant offer: it proves and is paid in one transaction. */
  | { kind: 'request' | 'borrow'; offer: Offer; statement: SignedStatement; amountNano: bigint }
  | { kind: 'answer'; dealing: Dealing; statement: SignedStatement }
  | { kind: 'ask-for-more'; dealing: Dealing; policy: Policy }
  | { kind: 'approve'; dealing: Dealing; amountNano: bigint; acceptWithinDays: number }
  | { kind: 'reject' | 'cancel' | 'accept'; dealing: Dealing }
  /** `next` is all that is overdue, or else the next instalment. */
  | { kind: 'repay'; dealing: Dealing; amountNano: bigint | 'all' | 'next' }
  /** Brings the loan's place in the credit file up to date. A payout does so itself if it must. */
  | { kind: 'refresh-file'; dealing: Dealing };

/** An intent that passed every check, with its price. */
export interface Quote {
  action: Action;
  feeNano: bigint;
  /** In MINA like the fee, for the accounts that it creates: see `newAccountsOf`. */
  accountFeeNano: bigint;
  /** What `start` does first, each as an operation with a fee of its own. */
  before?: Intent[];
  /** What the user should know before going on, as a sentence. */
  warning?: string;
}

export type OperationStage =
  'checking' | 'proving' | 'signing' | 'sending' | 'waiting' | 'included' | 'failed';

/** One action on its way to the chain. It never holds a statement. */
export interface Operation {
  id: string;
  kind: Intent['kind'];
  /** In plain words: "Ask for 500 MINA". */
  title: string;
  sender: string;
  /** The offer and the record that it acts on. */
  offer?: string;
  subject?: string;
  /** The index that it creates. */
  index?: string;
  /** The Market that it creates, and the ways in which that was signed. See `marketCreatedBy`. */
  market?: string;
  deployments?: Deployment[];
  /** For a repayment: the last slot in which it is on time. */
  dueSlot?: number;
  /** For a question: the proof that the record showed, which the answer will overwrite. */
  priorProof?: Pick<LoanRecord, 'revision' | 'bank' | 'provedThroughDay'>;
  stage: OperationStage;
  progress?: ProvingProgress;
  /** Blocks on top of the one that included it. */
  depth?: number;
  transactionHash?: string;
  blockHeight?: number;
  /** Why it failed, or why it is held up. */
  problem?: { code: string; message: string };
  /**
   * The finished proof is kept for `retry` to sign: the wallet did not sign it, the node will not
   * take it as signed, or it has waited long and needs a higher fee. It never lands twice.
   */
  canRetry: boolean;
  startedAtMs: number;
  log: { atMs: number; message: string }[];
}

export interface Tracker {
  /** Newest first. Calls back at once and on every change, as a Svelte store does. */
  subscribe(listener: (operations: Operation[]) => void): () => void;
  /** Resolves once the operation is included or has failed. */
  settled(id: string): Promise<Operation>;
  retry(id: string): Promise<void>;
  /** Possible until the transaction is sent. */
  cancel(id: string): Promise<void>;
}

export interface Client extends Reader {
  /** Throws, naming the cause, whatever would make the intent fail. Proves and sends nothing. */
  quote(intent: Intent): Promise<Quote>;
  /** Starts an operation and resolves to its id. Refuses one that clashes with one under way. */
  start(intent: Intent): Promise<string>;
  operations: Tracker;
  /** Stops all work. A new client on the same store takes up what was sent. */
  close(): void;
}
