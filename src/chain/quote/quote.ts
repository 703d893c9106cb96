/** From an intent to an action with its price, or to the reason why the chain would refuse it. */
import { OctaError } from '../../domain/errors.ts';
import { shortAddress } from '../../domain/keys.ts';
import { formatMina } from '../../domain/money.ts';
import { newAccountsOf, type Action } from '../actions.ts';
import type { Intent, Quote } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { readWallet } from '../read/accounts.ts';
import type { Checking } from './checks.ts';
import { deployAction, offerAction } from './offer-actions.ts';
import { dealingAction, requestAction } from './record-actions.ts';

export interface Payer extends Pick<Checking, 'sender' | 'verifyStatement'> {
  feeNano: bigint;
  /** See `committedNano`. */
  committedNano(nonce: number): bigint;
}

export async function quote(chain: Connection, intent: Intent, payer: Payer): Promise<Quote> {
  const { sender, feeNano, verifyStatement } = payer;
  const [status, wallet] = await Promise.all([statusOf(chain), readWallet(chain.node, sender)]);
  const action = await actionFor(intent, { chain, sender, clock: status.clock, verifyStatement });
  const accountFeeNano = BigInt(newAccountsOf(action)) * status.accountCreationFeeNano;
  const result = { action, feeNano, accountFeeNano };

  const committedNano = payer.committedNano(wallet.nonce);
  if (costNanoOf(result) + committedNano > wallet.spendableNano) {
    const pending =
      committedNano > 0n ? `, of which ${formatMina(committedNano)} is on its way out` : '';
    throw new OctaError(
      'balance-too-low',
      `This takes ${formatMina(costNanoOf(result))}, fees included, and the wallet ${shortAddress(sender)} holds ${formatMina(wallet.spendableNano)}${pending}.`,
    );
  }
  return result;
}

/** All that leaves the sender's wallet. */
export function costNanoOf({ action, feeNano, accountFeeNano }: Quote): bigint {
  const fees = feeNano + accountFeeNano;
  if (action.kind === 'publish') return fees + action.depositNano;
  return action.kind === 'top-up' || action.kind === 'repay' ? fees + action.amountNano : fees;
}

function actionFor(intent: Intent, checking: Checking): Promise<Action> {
  if ('deployKey' in intent) return deployAction(intent, checking);
  if ('statement' in intent) return requestAction(intent, checking);
  return 'dealing' in intent ? dealingAction(intent, checking) : offerAction(intent, checking);
}
