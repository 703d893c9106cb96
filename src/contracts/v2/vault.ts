/**
 * Holds an offer's tokens, at the offer's address under the token. The offer cannot hold them
 * itself: the token standard lets anyone `access` a holder's account, and so use its token too.
 */
import { AccountUpdate, AccountUpdateTree, Int64, SmartContract, TokenId } from 'o1js';
import { declareContract } from '../locked-contract.ts';
import { FAILURES } from './failures.ts';
import { givesNotice, Notice } from './notice.ts';
import { underHeldToken } from './updates.ts';

export class Vault extends SmartContract {
  /**
   * Proves: the Vault gives up just what its offer's proof gives notice of. That proof is the
   * Vault's child, or else the first child of a child, such as the Market, that is no Vault. So no
   * two updates of a Vault can claim one notice. If the notice names a borrower, they are paid.
   * Assumes: the Market has that borrower authorise the loan, and a withdrawal pays its lender itself.
   */
  async release(call: AccountUpdateTree, notice: Notice): Promise<void> {
    const child = call.accountUpdate.unhash();
    const grandchild = call.children.clone().pop().accountUpdate.unhash();
    const isWrapped = givesNotice(grandchild, this.address, notice).and(
      child.tokenId.equals(TokenId.default),
    );
    givesNotice(child, this.address, notice).or(isWrapped).assertTrue(FAILURES.wrongNotice);

    this.self.body.mayUseToken = AccountUpdate.MayUseToken.ParentsOwnToken;
    this.self.balanceChange = Int64.fromUnsigned(notice.paidOutNano).neg();
    this.approve(call);

    const isLoan = notice.borrower.isEmpty().not();
    const payee = AccountUpdate.createIf(isLoan, notice.borrower).value;
    underHeldToken(payee, this.tokenId).balanceChange = Int64.fromUnsigned(notice.paidOutNano);
  }
}

declareContract(Vault, { name: 'Vault', methods: { release: [AccountUpdateTree, Notice] } });
