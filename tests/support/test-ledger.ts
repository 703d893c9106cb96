/**
 * o1js's local ledger, reached with none of the app's checks. It enforces signatures, permissions,
 * preconditions and tokens, and takes any proof on trust.
 */
import { AccountUpdate, Mina, PrivateKey, PublicKey, TokenId } from 'o1js';
import { buildTransaction } from '../../src/chain/build-transaction.ts';
import { decodeOffer, decodeRecord } from '../../src/contracts/v1/account-state.ts';
import { requireFullSignature } from '../../src/contracts/locked-contract.ts';
import { MINA, termsOf } from './loans.ts';
import { standInProof } from './stand-in-proof.ts';

/** A public key that also carries its private `key` and its base58 `address`. */
export function keyOf(privateKey = PrivateKey.random().toBase58()) {
  const key = Mina.TestPublicKey.fromBase58(privateKey);
  return Object.assign(key, { address: key.toBase58() });
}

/** Fees are zero, so that balances show only what the contracts move. */
export function jobOf(sender, action, nonce = 0) {
  const fees = { feeNano: 0n, accountCreationFeeNano: MINA };
  return { action, domain: 'testnet', sender: sender.address, nonce, ...fees };
}

/** An update that `signer` signs along with the whole transaction. */
export function signedUpdate(signer, tokenId) {
  const update = AccountUpdate.create(signer, tokenId);
  requireFullSignature(update);
  return update;
}

/** The local blockchain's own `transaction` runs every method twice. */
export const { transaction: buildOnce } = Mina.activeInstance;

export async function createLedger() {
  const local = await Mina.LocalBlockchain({ proofsEnabled: false });
  return new TestLedger({ ...local, transaction: buildOnce }, await standInProof());
}

class TestLedger {
  slot = 0;

  constructor(local, standInProof) {
    this.local = local;
    this.standInProof = standInProof;
  }

  wallet(balanceNano = 100_000n * MINA) {
    const wallet = keyOf();
    this.local.addAccount(wallet, String(balanceNano));
    return wallet;
  }

  setSlot(slot) {
    this.slot = slot;
    this.local.setGlobalSlot(slot);
  }

  /** The transaction that the app builds for an action. */
  build(sender, action) {
    Mina.setActiveInstance(this.local);
    return buildTransaction(jobOf(sender, action));
  }

  /** Sends an action. The subject of a request signs too. */
  async act(sender, action, ...cosigners) {
    const subject = action.statement ? [keyOf(action.statement.subject.privateKey)] : [];
    this.submit(await this.build(sender, action), [sender, ...subject, ...cosigners]);
  }

  /** Sends a hand-built transaction. The first signer pays its fee. */
  async send(signers, calls) {
    Mina.setActiveInstance(this.local);
    this.submit(await Mina.transaction(signers[0], calls), signers);
  }

  /** Signs afresh, at the fee payer's present nonce. A refusal throws Mina's name for its cause. */
  submit(built, signers) {
    const unsigned = built.transaction;
    const payer = unsigned.feePayer.body;
    payer.nonce = this.local.getAccount(payer.publicKey).nonce;
    const json = built.sign(signers.map(({ key }) => key)).toJSON();
    built.transaction = unsigned;
    this.apply(json);
  }

  apply(json) {
    const command = JSON.parse(json);
    for (const { body, authorization } of command.accountUpdates) {
      if (body.authorizationKind.isProved) authorization.proof ??= this.standInProof;
    }
    this.local.applyJsonTransaction(JSON.stringify(command));
  }

  /** Resolves to the new offer's deploy key, which is also its address. */
  async publish(lender, changes = {}, depositNano = 10_000n * MINA) {
    const deployKey = keyOf();
    const terms = termsOf(lender.address, changes);
    const action = { kind: 'publish', address: deployKey.address, terms, depositNano };
    await this.act(lender, action, deployKey);
    return deployKey;
  }

  balance(key) {
    return this.local.getAccount(key).balance.toBigInt();
  }

  /** The state fields of an account, or none if there is no such account. */
  state(key, tokenId) {
    if (!this.local.hasAccount(key, tokenId)) return [];
    return this.local.getAccount(key, tokenId).zkapp?.appState.map((f) => f.toBigInt()) ?? [];
  }

  offer(loan) {
    const balanceNano = this.balance(loan);
    return { ...decodeOffer(this.state(loan)), address: loan.address, balanceNano };
  }

  /** The offer, and the record under it of the customer whose statement this is. */
  dealing(loan, { subject }) {
    const fields = this.state(PublicKey.fromBase58(subject.publicKey), TokenId.derive(loan));
    return { offer: this.offer(loan), subject: subject.publicKey, record: decodeRecord(fields) };
  }
}
