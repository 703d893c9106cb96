/** From an intent to an action with its price, or to the reason why the chain would refuse it. */
import { OctaError } from '../../domain/errors.ts';
import { shortAddress } from '../../domain/keys.ts';
import { formatMina } from '../../domain/money.ts';
import { costNanoOf, newAccountsOf, type Action } from '../actions.ts';
import type { Intent, Quote } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { readWallet } from '../read/accounts.ts';
import { suggestFeeNano } from '../read/fee.ts';
import type { Checking } from './checks.ts';
import { deployAction, offerAction } from './offer-actions.ts';
import { dealingAction, requestAction } from './record-actions.ts';
import { vet } from './vetting.ts';

export interface Payer extends Pick<Checking, 'sender' | 'verifyStatement'> {
  /** If absent, it is suggested from recent blocks. */
  feeNano: bigint | undefined;
  /** See `committedNano`. */
  committedNano(nonce: number): bigint;
}

export async function quote(chain: Connection, intent: Intent, payer: Payer): Promise<Quote> {
  const { sender, verifyStatement } = payer;
  const [status, wallet] = await Promise.all([statusOf(chain), readWallet(chain.node, sender)]);
  const checking = { chain, sender, clock: status.clock, verifyStatement };
  const action = await actionFor(intent, checking);
  const warning = await vet(action, checking);
  const feeNano = payer.feeNano ?? (await suggestFeeNano(chain.node));
  const accountFeeNano = BigInt(newAccountsOf(action)) * status.accountCreationFeeNano;
  const result = { action, feeNano, accountFeeNano, ...(warning && { warning }) };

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

function actionFor(intent: Intent, checking: Checking): Promise<Action> {
  if ('deployKey' in intent) return deployAction(intent, checking);
  if ('statement' in intent) return requestAction(intent, checking);
  return 'dealing' in intent ? dealingAction(intent, checking) : offerAction(intent, checking);
}
