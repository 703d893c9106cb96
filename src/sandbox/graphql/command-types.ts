/** A zkApp transaction in GraphQL. Mina has each of its types twice: as output, and as `…Input`. */

const interval = (scalar: string): string => `lower: ${scalar}!, upper: ${scalar}!`;

/** `$` marks a type that has both forms. */
const TYPES = {
  ZkappCommand: 'feePayer: ZkappFeePayer$!, accountUpdates: [ZkappAccountUpdate$!]!, memo: Memo!',
  ZkappFeePayer: 'body: FeePayerBody$!, authorization: Signature!',
  FeePayerBody:
    'publicKey: PublicKey!, fee: Fee!, validUntil: GlobalSlotSinceGenesis, nonce: UInt32!',
  ZkappAccountUpdate: 'body: AccountUpdateBody$!, authorization: Control$!',
  Control: 'proof: ZkappProof, signature: Signature',
  AccountUpdateBody: `
    publicKey: PublicKey!, tokenId: TokenId!, callDepth: Int!, callData: Field!,
    update: AccountUpdateModification$!, balanceChange: BalanceChange$!, incrementNonce: Boolean!,
    events: [[Field!]!]!, actions: [[Field!]!]!, preconditions: Preconditions$!,
    useFullCommitment: Boolean!, implicitAccountCreationFee: Boolean!,
    mayUseToken: MayUseToken$!, authorizationKind: AuthorizationKindStructured$!`,
  BalanceChange: 'magnitude: CurrencyAmount!, sgn: Sign!',
  MayUseToken: 'parentsOwnToken: Boolean!, inheritFromParent: Boolean!',
  AuthorizationKindStructured:
    'isSigned: Boolean!, isProved: Boolean!, verificationKeyHash: Field!',

  AccountUpdateModification: `
    appState: [Field]!, verificationKey: VerificationKeyWithHash$, permissions: Permissions$,
    delegate: PublicKey, zkappUri: String, tokenSymbol: String, timing: Timing$,
    votingFor: StateHash`,
  VerificationKeyWithHash: 'data: VerificationKey!, hash: Field!',
  Permissions: permissionFields('AuthRequired', 'VerificationKeyPermission$'),
  Timing: `
    initialMinimumBalance: Balance!, cliffTime: GlobalSlotSinceGenesis!,
    cliffAmount: CurrencyAmount!, vestingPeriod: GlobalSlotSpan!,
    vestingIncrement: CurrencyAmount!`,

  Preconditions: `
    network: NetworkPrecondition$!, account: AccountPrecondition$!,
    validWhile: GlobalSlotSinceGenesisInterval$`,
  AccountPrecondition: `
    state: [Field]!, isNew: Boolean, provedState: Boolean, balance: BalanceInterval$,
    nonce: NonceInterval$, receiptChainHash: Field, delegate: PublicKey, actionState: Field`,
  NetworkPrecondition: `
    globalSlotSinceGenesis: GlobalSlotSinceGenesisInterval$, blockchainLength: LengthInterval$,
    snarkedLedgerHash: Field, minWindowDensity: LengthInterval$,
    totalCurrency: CurrencyAmountInterval$, stakingEpochData: EpochDataPrecondition$!,
    nextEpochData: EpochDataPrecondition$!`,
  EpochDataPrecondition: `
    ledger: EpochLedgerPrecondition$!, seed: Field, startCheckpoint: Field, lockCheckpoint: Field,
    epochLength: LengthInterval$`,
  EpochLedgerPrecondition: 'hash: Field, totalCurrency: CurrencyAmountInterval$',
  BalanceInterval: interval('Balance'),
  CurrencyAmountInterval: interval('CurrencyAmount'),
  GlobalSlotSinceGenesisInterval: interval('GlobalSlotSinceGenesis'),
  LengthInterval: interval('UInt32'),
  NonceInterval: interval('UInt32'),
};

export const COMMAND_TYPES = [
  ...Object.entries(TYPES).map(([name, fields]) => {
    // o1js wants null, where GraphQL lets a client leave a field out.
    const inputs = fields.split(',').map((field) => (/!$/.test(field) ? field : `${field} = null`));
    return `
      type ${name} { ${fields.replaceAll('$', '')} }
      input ${name}Input { ${inputs.join().replaceAll('$', 'Input')} }`;
  }),
  'type VerificationKeyPermission { auth: AccountAuthRequired!, txnVersion: String! }',
  'input VerificationKeyPermissionInput { auth: AuthRequired!, txnVersion: UInt32! }',
].join('\n');

export function permissionFields(authority: string, keyPermission: string): string {
  const names = `access send receive editState editActionState incrementNonce setPermissions
    setDelegate setTiming setTokenSymbol setVotingFor setZkappUri`.split(/\s+/);
  const fields = names.map((name) => `${name}: ${authority}!`);
  return [...fields, `setVerificationKey: ${keyPermission}!`].join(', ');
}
