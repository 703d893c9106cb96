/** Auro Wallet: finding it, following it, and having it sign without sending. */
import type MinaProvider from '@aurowallet/mina-provider';
import type { Signer } from '../chain/client-types.ts';
import { decodeMemo } from '../chain/memo.ts';
import { OctaError } from '../domain/errors.ts';
import { shortAddress } from '../domain/keys.ts';
import { MINA_DECIMALS, toDecimal } from '../domain/money.ts';
import { answerOf } from './auro-errors.ts';

export type AuroProvider = Pick<
  MinaProvider,
  | 'getAccounts'
  | 'requestAccounts'
  | 'requestNetwork'
  | 'switchChain'
  | 'sendTransaction'
  | 'signFields'
  | 'on'
>;

export interface WalletState {
  address?: string;
  networkId?: string;
}

const DISCOVERY_MS = 1_000;

/** Auro announces itself when asked. Older releases only set `window.mina`. */
export function findAuro(
  page: EventTarget & { mina?: AuroProvider },
  waitMs = DISCOVERY_MS,
): Promise<AuroProvider | undefined> {
  return new Promise((resolve) => {
    const found = (provider?: AuroProvider): void => {
      clearTimeout(timer);
      page.removeEventListener('mina:announceProvider', onAnnounce);
      resolve(provider);
    };
    const onAnnounce = (event: Event): void => {
      const { info, provider } = (event as CustomEvent).detail ?? {};
      if (info?.slug === 'aurowallet' || provider?.isAuro) found(provider);
    };
    const timer = setTimeout(() => found(page.mina), page.mina ? 0 : waitMs);
    page.addEventListener('mina:announceProvider', onAnnounce);
    page.dispatchEvent(new Event('mina:requestProvider'));
  });
}

/** Reports the account and the network now, without a prompt, and at every change. */
export async function watchAuro(
  auro: AuroProvider,
  onChange: (change: WalletState) => void,
): Promise<void> {
  auro.on('accountsChanged', (accounts: string[]) => onChange({ address: accounts[0] }));
  auro.on('chainChanged', ({ networkID }: { networkID: string }) =>
    onChange({ networkId: networkID }),
  );
  onChange(await stateOf(auro));
}

export async function connectAuro(auro: AuroProvider): Promise<WalletState> {
  const [address] = await answerOf(() => auro.requestAccounts());
  return { address, networkId: await networkIdOf(auro) };
}

export async function switchAuro(auro: AuroProvider, networkId: string): Promise<WalletState> {
  const { networkID } = await answerOf(() => auro.switchChain({ networkID: networkId }));
  return { networkId: networkID };
}

export function wrongNetwork(actual: string | undefined, expected: string): OctaError {
  const message = `Auro is on ${actual}, and this needs ${expected}. Switch the network in Auro.`;
  return new OctaError('wallet-wrong-network', message);
}

/** The user may change the account or the network during a proof, so each signature asks again. */
export function auroSigner(auro: AuroProvider, address: string, networkId: string): Signer {
  const assertAccount = (actual: string | undefined): void => {
    if (actual === address) return;
    throw new OctaError(
      'wallet-wrong-account',
      `This needs the account ${shortAddress(address)}. Switch to it in Auro, and keep it connected to this site.`,
    );
  };

  return {
    address,
    async signTransaction(transaction) {
      // A locked Auro names no account until it is asked to connect, which prompts to unlock it.
      const now = await connectAuro(auro);
      assertAccount(now.address);
      if (now.networkId !== networkId) throw wrongNetwork(now.networkId, networkId);

      // Auro rebuilds the fee payer, and takes the nonce and the memo from these arguments alone.
      const { feePayer, memo } = JSON.parse(transaction);
      const fee = Number(toDecimal(BigInt(feePayer.body.fee), MINA_DECIMALS));
      const answer = await answerOf(() =>
        auro.sendTransaction({
          transaction,
          onlySign: true,
          nonce: Number(feePayer.body.nonce),
          feePayer: { fee, memo: decodeMemo(memo) },
        }),
      );
      try {
        return JSON.stringify(
          JSON.parse((answer as { signedData: string }).signedData).zkappCommand,
        );
      } catch (cause) {
        const message =
          'Auro did not hand back the signed transaction. Check its history before you try again, and update it.';
        throw new OctaError('wallet-no-signature', message, { cause });
      }
    },
    async signFields(fields) {
      assertAccount((await connectAuro(auro)).address);
      const signed = await answerOf(() => auro.signFields({ message: fields.map(String) }));
      assertAccount(signed.publicKey);
      return signed.signature;
    },
  };
}

/** Never prompts. A locked wallet names no account. */
export async function stateOf(auro: AuroProvider): Promise<WalletState> {
  const [address] = await answerOf(() => auro.getAccounts());
  return { address, networkId: await networkIdOf(auro) };
}

async function networkIdOf(auro: AuroProvider): Promise<string> {
  return (await answerOf(() => auro.requestNetwork())).networkID;
}
