/** From an intent to an action with its price, or to the reason why the chain would refuse it. */
import { assetOf, formatAmount, MINA, type Asset } from '../../domain/asset.ts';
import { shortAddress } from '../../domain/keys.ts';
import { costNanoOf, newAccountsOf, paidInNanoOf, tokenMovedBy, type Action } from '../actions.ts';
import type { Intent, Quote } from '../client-types.ts';
import { statusOf, type Connection } from '../connection.ts';
import { readWallet, type WalletAccount } from '../read/accounts.ts';
import { suggestFeeNano } from '../read/fee.ts';
import { assertMovable } from '../read/tokens.ts';
import { applicationAction } from './applications.ts';
import { cautionOn } from './cautions.ts';
import { check, type Checking } from './checks.ts';
import { refreshesBefore } from './filing.ts';
import { deployAction, offerAction } from './offer-actions.ts';
import { dealingAction } from './record-actions.ts';
import { vet } from './vetting.ts';

export interface Payer extends Pick<Checking, 'sender' | 'verifyStatement'> {
  /** If absent, it is suggested from recent blocks. */
  feeNano: bigint | undefined;
  /** See `committedNano`. */
  committedNano(nonce: number, token?: string): bigint;
}

export async function quote(chain: Connection, intent: Intent, payer: Payer): Promise<Quote> {
  const { sender, verifyStatement } = payer;
  const [status, wallet] = await Promise.all([statusOf(chain), readWallet(chain.node, sender)]);
  const checking = { chain, sender, clock: status.clock, verifyStatement };
  const action = await actionFor(intent, checking);
  const warning = (await vet(action, checking)) ?? cautionOn(action, status.clock);

  const assertAffords = (asset: Asset, from: WalletAccount, costNano: bigint): void => {
    const amount = (nano: bigint): string => formatAmount(nano, asset);
    const committedNano = payer.committedNano(wallet.nonce, asset.token);
    const pending =
      committedNano > 0n ? `, of which ${amount(committedNano)} is on its way out` : '';
    check(
      costNano + committedNano <= from.spendableNano,
      asset.token ? 'token-balance-too-low' : 'balance-too-low',
      `This takes ${amount(costNano)}${asset.token ? '' : ', fees included'}, and the wallet ${shortAddress(sender)} holds ${amount(from.spendableNano)}${pending}.`,
    );
  };

  const token = tokenMovedBy(action);
  if (token !== undefined) {
    const asset = assetOf('offer' in action ? action.offer : (action as { asset?: Asset }));
    assertMovable(asset);
    const holding = await readWallet(chain.node, sender, token);
    assertAffords(asset, holding, paidInNanoOf(action));
    action.opensTokenAccount = !holding.exists;
  }

  const feeNano = payer.feeNano ?? (await suggestFeeNano(chain.node));
  const accountFeeNano = BigInt(newAccountsOf(action)) * status.accountCreationFeeNano;
  const before = refreshesBefore(action);
  const result = { action, feeNano, accountFeeNano };
  assertAffords(MINA, wallet, costNanoOf(result) + BigInt(before.length) * feeNano);
  return { ...result, ...(warning && { warning }), ...(before.length > 0 && { before }) };
}

function actionFor(intent: Intent, checking: Checking): Promise<Action> {
  if ('deployKey' in intent) return deployAction(intent, checking);
  if ('statement' in intent) return applicationAction(intent, checking);
  return 'dealing' in intent ? dealingAction(intent, checking) : offerAction(intent, checking);
}
