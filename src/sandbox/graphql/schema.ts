/** The part of the node's and the archive's schemas that the sandbox answers. */
import { buildSchema, type GraphQLSchema } from 'graphql';
import { COMMAND_TYPES, permissionFields } from './command-types.ts';

const SCALARS = `AccountNonce Action Amount AuthRequired Balance BlockTime ChainHash CurrencyAmount
  Epoch EpochSeed Fee Field FieldElem Globalslot GlobalSlotSinceGenesis GlobalSlotSpan Index
  LedgerHash Length Memo PublicKey Sign Signature Slot StateHash Time TokenId TransactionHash
  TransactionId TransactionStatusFailure UInt32 VerificationKey VerificationKeyHash ZkappProof
  GlobalSlotSinceHardFork`;

const EPOCH_DATA = `
  ledger: epochLedger!, seed: EpochSeed!, epochLength: Length!
  startCheckpoint: StateHash!, lockCheckpoint: String!`;

const NODE = `
  schema { query: query, mutation: mutation }

  type query {
    account(publicKey: PublicKey!, token: TokenId): Account
    accounts(publicKey: PublicKey!): [Account!]!
    tokenOwner(tokenId: TokenId!): Account
    tokenAccounts(tokenId: TokenId!): [Account!]!
    bestChain(maxLength: Int): [Block!]
    block(height: Int, stateHash: String): Block!
    genesisBlock: Block!
    pooledZkappCommands(publicKey: PublicKey, hashes: [String!], ids: [ID!]): [ZkappCommandResult!]!
    transactionStatus(zkappTransaction: ID, payment: ID): TransactionStatus!
    genesisConstants: GenesisConstants!
    daemonStatus: DaemonStatus!
    networkID: String!
    syncStatus: SyncStatus!
  }
  type mutation { sendZkapp(input: SendZkappInput!): SendZkappPayload! }

  type Account {
    publicKey: PublicKey!, token: TokenId!, tokenId: TokenId!, tokenSymbol: String
    balance: AnnotatedBalance!, nonce: AccountNonce, inferredNonce: AccountNonce
    delegate: PublicKey, delegateAccount: Account, timing: AccountTiming!
    receiptChainHash: ChainHash, votingFor: ChainHash, permissions: AccountPermissions
    zkappState: [FieldElem!], provedState: Boolean, actionState: [Action!], zkappUri: String
    verificationKey: AccountVerificationKeyWithHash
  }
  type AnnotatedBalance {
    total: Balance!, liquid: Balance, locked: Balance, blockHeight: Length!, stateHash: StateHash
  }
  type AccountTiming {
    initialMinimumBalance: Balance, cliffTime: Globalslot, cliffAmount: Amount
    vestingPeriod: GlobalSlotSpan, vestingIncrement: Amount
  }
  type AccountPermissions { ${permissionFields('AccountAuthRequired', 'VerificationKeyPermission')} }
  enum AccountAuthRequired { None Signature Proof Either Impossible }
  type AccountVerificationKeyWithHash { verificationKey: VerificationKey!, hash: VerificationKeyHash! }

  type Block {
    stateHash: StateHash!, protocolState: ProtocolState!
    transactions: Transactions!, commandTransactionCount: Int!
  }
  type Transactions { zkappCommands: [ZkappCommandResult!]! }
  type ProtocolState {
    previousStateHash: StateHash!, blockchainState: BlockchainState!, consensusState: ConsensusState!
  }
  type BlockchainState {
    date: BlockTime!, utcDate: BlockTime!
    snarkedLedgerHash: LedgerHash!, stagedLedgerHash: LedgerHash!, stagedLedgerProofEmitted: Boolean
  }
  type ConsensusState {
    blockHeight: Length!, blockchainLength: Length!, slot: Slot!, slotSinceGenesis: Globalslot!
    epoch: Epoch!, epochCount: Length!, minWindowDensity: Length!, totalCurrency: Amount!
    stakingEpochData: StakingEpochData!, nextEpochData: NextEpochData!
  }
  type StakingEpochData { ${EPOCH_DATA} }
  type NextEpochData { ${EPOCH_DATA} }
  type epochLedger { hash: LedgerHash!, totalCurrency: Amount! }

  input SendZkappInput { zkappCommand: ZkappCommandInput! }
  type SendZkappPayload { zkapp: ZkappCommandResult! }
  type ZkappCommandResult {
    id: TransactionId!, hash: TransactionHash!, zkappCommand: ZkappCommand!
    failureReason: [ZkappCommandFailureReason]
  }
  type ZkappCommandFailureReason { index: Index, failures: [TransactionStatusFailure!]! }
  enum TransactionStatus { PENDING INCLUDED UNKNOWN }

  type GenesisConstants { genesisTimestamp: String!, accountCreationFee: Fee!, coinbase: Amount! }
  type DaemonStatus {
    chainId: String!, syncStatus: SyncStatus!, numAccounts: Int, blockchainLength: Int
    stateHash: String, globalSlotSinceGenesisBestTip: Int
    consensusTimeNow: ConsensusTime!, consensusTimeBestTip: ConsensusTime
    consensusConfiguration: ConsensusConfiguration!
  }
  type ConsensusTime {
    epoch: UInt32!, slot: UInt32!, globalSlot: GlobalSlotSinceHardFork!
    startTime: BlockTime!, endTime: BlockTime!
  }
  type ConsensusConfiguration {
    k: Int!, slotDuration: Int!, slotsPerEpoch: Int!, epochDuration: Int!
    genesisStateTimestamp: Time!
  }
  enum SyncStatus { SYNCED CATCHUP BOOTSTRAP LISTENING CONNECTING OFFLINE }`;

const ARCHIVE = `
  type Query {
    events(input: EventFilterOptionsInput!): [EventOutput]!
    networkState: NetworkStateOutput!
    blocks(query: BlockQueryInput, limit: Int, sortBy: BlockSortByInput): [Block]!
  }
  input EventFilterOptionsInput {
    address: String!, tokenId: String, status: BlockStatusFilter, from: Int, to: Int
  }
  enum BlockStatusFilter { ALL PENDING CANONICAL }
  type EventOutput { blockInfo: BlockInfo, eventData: [EventData] }
  type BlockInfo {
    height: Int!, distanceFromMaxBlockHeight: Int!, chainStatus: String!
    stateHash: String!, parentHash: String!, timestamp: String!
    globalSlotSinceGenesis: Int!, globalSlotSinceHardfork: Int!
  }
  type EventData { accountUpdateId: String!, data: [String]!, transactionInfo: TransactionInfo }
  type TransactionInfo {
    hash: String!, memo: String!, status: String!, authorizationKind: String!, sequenceNumber: Int!
  }
  type NetworkStateOutput { maxBlockHeight: MaxBlockHeightInfo }
  type MaxBlockHeightInfo { canonicalMaxBlockHeight: Int!, pendingMaxBlockHeight: Int! }

  input BlockQueryInput {
    blockHeight_gte: Int, blockHeight_lt: Int, canonical: Boolean, inBestChain: Boolean
  }
  enum BlockSortByInput { BLOCKHEIGHT_ASC BLOCKHEIGHT_DESC }
  type Block { blockHeight: Int!, transactions: BlockTransactions! }
  type BlockTransactions { zkappCommands: [ZkAppCommand!]! }
  type ZkAppCommand {
    hash: String!, feePayer: String!, fee: String!, memo: String!
    status: String!, failureReason: String
  }`;

const SANDBOX = `
  extend type mutation {
    "Moves the chain's clock on, and returns the new slot."
    sandboxAdvanceDays(days: Int!): Int
    "Starts again from a new genesis."
    sandboxReset: Boolean
  }`;

const FAULTS = `
  scalar JSON
  extend type mutation {
    "Works one of the switches for tests."
    sandboxControl(name: String!, argument: JSON): JSON
  }`;

export function nodeSchema({ faults = false } = {}): GraphQLSchema {
  const scalars = SCALARS.split(/\s+/).map((name) => `scalar ${name}`);
  const parts = [...scalars, NODE, COMMAND_TYPES, SANDBOX, faults ? FAULTS : ''];
  return buildSchema(parts.join('\n'));
}

export function archiveSchema(): GraphQLSchema {
  return buildSchema(ARCHIVE);
}
