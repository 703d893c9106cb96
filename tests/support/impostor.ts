/** Deploys an offer with a record already in it. The lender that it names signs nothing. */
import { AccountUpdate, Field, Mina, PublicKey, TokenId, UInt64 } from 'o1js';
import { useOfflineChain } from '../../src/chain/offline-chain.ts';
import { encodeRecord } from '../../src/contracts/v1/account-state.ts';
import { RECORD_PERMISSIONS } from '../../src/contracts/layout/permissions.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { Loan } from '../../src/contracts/v1/loan.ts';
import { Terms } from '../../src/contracts/v1/state.ts';
import { requireFullSignature, toPermissions } from '../../src/contracts/locked-contract.ts';
import { anchorOf } from '../../src/domain/slots.ts';
import { announcement } from '../../src/sandbox/testing/synthetic.ts';
import { termsOf } from './loans.ts';
import { BORROWER as DEPLOYER, driver, FEE, MINA, signed } from './sandbox.ts';

const keyOf = ({ publicKey }) => PublicKey.fromBase58(publicKey);

export async function deployInNameOf({ node }, lender, planting) {
  const { record, permissions = RECORD_PERMISSIONS, emitsEvent, isListed } = planting;
  const chain = driver(node);
  const [keys, subject] = [randomKeyPair(), randomKeyPair()];
  const terms = Terms.from(termsOf(lender, { anchorSlots: anchorOf(await chain.tip()) }));
  const nonce = Number((await chain.account(DEPLOYER.publicKey)).inferredNonce);

  useOfflineChain('testnet');
  const payer = { sender: keyOf(DEPLOYER), nonce, fee: Number(FEE) };
  const transaction = await Mina.transaction(payer, async () => {
    const funding = AccountUpdate.create(keyOf(DEPLOYER));
    funding.balance.subInPlace(2n * MINA);
    requireFullSignature(funding);
    const loan = new Loan(keyOf(keys));
    const verificationKey = pinnedKey('Loan', 'testnet');
    await loan.deploy({ verificationKey, terms, depositNano: UInt64.zero });
    if (emitsEvent) loan.emitEvent('requested', keyOf(subject));

    const child = AccountUpdate.default(keyOf(subject), TokenId.derive(keyOf(keys)));
    encodeRecord(record).forEach((field, i) =>
      AccountUpdate.setValue(child.update.appState[i], Field(field)),
    );
    child.account.permissions.set(toPermissions(permissions));
    requireFullSignature(child);
    loan.self.approve(child);
  });
  await chain.send(signed(JSON.parse(transaction.toJSON()), DEPLOYER, keys, subject));
  if (isListed) await node.control.putEvents([announcement(keys.publicKey, lender)]);
  return { address: keys.publicKey, subject: subject.publicKey };
}
