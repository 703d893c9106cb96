/** The base of every OCTA contract: deployed once, to a new account, and then out of its key's reach. */
import {
  Bool,
  Permissions,
  Provable,
  SmartContract,
  declareMethods,
  declareState,
  type AccountUpdate,
  type DeployArgs,
  type ProvableType,
} from 'o1js';
import { LOCKED_PERMISSIONS, type PermissionTable } from './layout/permissions.ts';

export class LockedContract extends SmartContract {
  override async deploy(args?: DeployArgs): Promise<void> {
    await super.deploy(args);
    this.account.isNew.requireEquals(Bool(true));
    this.account.permissions.set(toPermissions(LOCKED_PERMISSIONS));
  }
}

export function toPermissions(table: PermissionTable): Permissions {
  const entries = Object.entries(table).map(([name, auth]) => [name, Permissions.fromString(auth)]);
  return {
    ...Object.fromEntries(entries),
    setVerificationKey: Permissions.VerificationKey.impossibleDuringCurrentVersion(),
  };
}

export interface ContractShape {
  /** Keys and caches are filed under the class's name, which a minifier would change. */
  name: string;
  state?: Record<string, ProvableType>;
  /** The types of each method's arguments. */
  methods: Record<string, ProvableType[]>;
}

/** Does the work of `@state` and `@method`, so that Node can run a contract's file as it stands. */
export function declareContract(contract: object, { name, state, methods }: ContractShape): void {
  Object.defineProperty(contract, 'name', { value: name });
  declareState(contract as typeof SmartContract, (state ?? {}) as never);
  declareMethods(contract as typeof SmartContract, methods as never);
}

/**
 * Proves: if `isRequired`, the update's key signed the whole transaction, fee payer and memo
 * included. o1js's `requireSignature` would let the prover choose a weaker kind.
 * Assumes: the update is a descendant of the method's own.
 */
export function requireFullSignature(update: AccountUpdate, isRequired = Bool(true)): void {
  update.body.authorizationKind.isSigned = isRequired;
  update.body.useFullCommitment = isRequired;
  Provable.asProver(() => {
    if (isRequired.toBoolean()) update.lazyAuthorization = { kind: 'lazy-signature' };
  });
}
