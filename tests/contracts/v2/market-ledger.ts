/** A Market on o1js's local ledger, and the actions that a client would make from what it reads. */
import { FungibleToken, FungibleTokenAdmin } from 'mina-fungible-token';
import { Bool, PublicKey, TokenId, UInt64, UInt8 } from 'o1js';
import { fileOwnerOf, tokenMovedBy } from '../../../src/chain/actions.ts';
import { callsOf } from '../../../src/chain/versions.ts';
import { buildTransaction } from '../../../src/chain/build-transaction.ts';
import { pinnedKey } from '../../../src/contracts/layout/pinned-keys.ts';
import {
  decodeFile,
  decodeOffer,
  decodeRecord,
} from '../../../src/contracts/v2/layout/account-state.ts';
import { fileKeyOf } from '../../../src/contracts/v2/layout/file-key.ts';
import { dueAt } from '../../../src/domain/schedule.ts';
import { bankOf } from '../../../src/domain/statement.ts';
import { DAY, MINA, statementFor, termsOf, TODAY } from '../../support/loans.ts';
import '../../support/remembered-hashes.ts';
import { policyOf } from '../../support/statements.ts';
import { createLedger, jobOf, keyOf, signedUpdate } from '../../support/test-ledger.ts';

/** With proofs off, the ledger tells keys apart by their hashes alone. */
export const standInKey = (hash) => ({ data: pinnedKey('LoanIndex', 'testnet').data, hash });
export const KEYS = {
  Market: standInKey('1'),
  LoanOffer: standInKey('2'),
  Vault: standInKey('3'),
  FungibleToken: standInKey('4'),
};

export const ANCHOR = TODAY * DAY;
/** 90 days in three payments. Its policy lets one statement last through any test. */
export const APPROVED = { termDays: 90, instalments: 3, policy: policyOf({ maxAgeDays: 36_500 }) };
export const instant = (maxOpenLoans = 2) => ({
  ...APPROVED,
  instant: { firstLoanNano: 500n * MINA, maxOpenLoans },
});

export const circuitsOf = (action) => callsOf(action).map(([circuit]) => circuit);

/** Pays for new accounts in a hand-built transaction. */
export function fund(payer, accounts) {
  const update = signedUpdate(payer);
  update.balance.subInPlace(BigInt(accounts) * MINA);
  return update;
}

export async function createMarket(keys = KEYS) {
  const market = new MarketLedger(await createLedger(), keys);
  await market.deploy();
  return market;
}

class MarketLedger {
  key = keyOf();

  constructor(ledger, keys) {
    this.ledger = ledger;
    this.keys = keys;
  }

  deploy(key = this.key) {
    const action = { kind: 'deploy-market', address: key.address, anchorSlots: ANCHOR };
    return this.act(this.ledger.wallet(), action, key);
  }

  /** A wallet with a statement. Wallets of one `customer` have one subject. */
  customer(customer) {
    const wallet = this.ledger.wallet();
    return Object.assign(wallet, { statement: statementFor(wallet.address, customer) });
  }

  build(sender, action) {
    const token = tokenMovedBy(action);
    const opensTokenAccount = Boolean(token) && !this.has(sender, PublicKey.fromBase58(token));
    return buildTransaction(
      jobOf(sender, { ...action, opensTokenAccount }),
      (circuit) => this.keys[circuit],
    );
  }

  signersOf(sender, action) {
    const owner = fileOwnerOf(action);
    const cosigners = [action.statement?.subject, owner && fileKeyOf(owner.bank, owner.subject)];
    return [sender, ...cosigners.filter(Boolean).map(({ privateKey }) => keyOf(privateKey))];
  }

  /** Builds and signs now, and resolves to the function that sends. */
  async prepare(sender, action, ...cosigners) {
    const built = await this.build(sender, action);
    return () => this.ledger.submit(built, [...this.signersOf(sender, action), ...cosigners]);
  }

  async act(sender, action, ...cosigners) {
    (await this.prepare(sender, action, ...cosigners))();
  }

  publishing(lender, deployKey, changes, depositNano = 10_000n * MINA) {
    const place = { market: this.key.address, marketAnchorSlots: ANCHOR, isListed: true };
    const terms = termsOf(lender.address, changes);
    return { kind: 'publish', ...place, address: deployKey.address, terms, depositNano };
  }

  /** Resolves to the new offer's deploy key, which is also its address. */
  async publish(lender, changes, depositNano) {
    const deployKey = keyOf();
    await this.act(lender, this.publishing(lender, deployKey, changes, depositNano), deployKey);
    return deployKey;
  }

  /** Whether `key` has an account under the token of `owner`. */
  has(key, owner) {
    return this.ledger.local.hasAccount(key, TokenId.derive(owner));
  }

  /** In MINA, or in the token of `owner`. */
  balance(key, owner) {
    if (owner === undefined) return this.ledger.balance(key);
    if (!this.has(key, owner)) return 0n;
    return this.ledger.local.getAccount(key, TokenId.derive(owner)).balance.toBigInt();
  }

  offer(key) {
    const state = decodeOffer(this.ledger.state(key));
    const balanceNano = this.balance(key, state.token && PublicKey.fromBase58(state.token));
    return { ...state, address: key.address, balanceNano };
  }

  /** The customer's file, or `undefined` if it has no account. */
  file({ statement }) {
    const { publicKey } = fileKeyOf(bankOf(statement), statement.subject.publicKey);
    const key = PublicKey.fromBase58(publicKey);
    if (!this.has(key, this.key)) return undefined;
    return decodeFile(this.ledger.state(key, TokenId.derive(this.key)));
  }

  record(offerKey, { statement }) {
    const subject = PublicKey.fromBase58(statement.subject.publicKey);
    return decodeRecord(this.ledger.state(subject, TokenId.derive(offerKey)));
  }

  /** An action on a customer's record, with all that any kind of action reads. */
  action(kind, offerKey, customer, more) {
    const { slot } = this.ledger;
    const { statement } = customer;
    return {
      kind,
      offer: this.offer(offerKey),
      subject: statement.subject.publicKey,
      record: this.record(offerKey, customer),
      file: this.file(customer),
      slots: { from: slot, until: slot + 40 },
      amountNano: 500n * MINA,
      ...(['borrow', 'request'].includes(kind) && { statement }),
      ...more,
    };
  }

  /** The customer sends it. */
  step(kind, offerKey, customer, more) {
    return this.act(customer, this.action(kind, offerKey, customer, more));
  }

  /** Takes a request as far as the lender's approval. */
  async getApproved(offerKey, lender, customer) {
    await this.step('request', offerKey, customer);
    const deadlineSlot = this.ledger.slot + DAY;
    await this.act(lender, this.action('approve', offerKey, customer, { deadlineSlot }));
  }

  /** Pays what is overdue, or else the next instalment, and resolves to the amount. */
  async payNext(offerKey, customer) {
    const due = dueAt(this.offer(offerKey), this.record(offerKey, customer), this.ledger.slot);
    await this.step('repay', offerKey, customer, due);
    return due.amountNano;
  }

  /** Deploys the standard's token, and gives each holder 100,000 whole units of nine decimals. */
  async createToken(...holders) {
    const [issuer, key, admin] = [this.ledger.wallet(), keyOf(), keyOf()];
    const contract = new FungibleToken(PublicKey.fromBase58(key.address));
    await this.ledger.send([issuer, key, admin], async () => {
      fund(issuer, 3);
      const verificationKey = this.keys.FungibleToken;
      await new FungibleTokenAdmin(admin).deploy({ adminPublicKey: issuer, verificationKey });
      await contract.deploy({ symbol: 'USD', src: '', allowUpdates: false, verificationKey });
      await contract.initialize(admin, UInt8.from(9), Bool(false));
    });
    for (const holder of holders) {
      await this.ledger.send([issuer], async () => {
        fund(issuer, 1);
        await contract.mint(holder, UInt64.from(100_000n * MINA));
      });
    }
    return Object.assign(key, { contract, issuer, id: contract.deriveTokenId() });
  }
}
