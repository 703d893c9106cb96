/** Auro's error codes in plain words. */
import { messageOf, OctaError } from '../domain/errors.ts';

export const AURO_URL = 'https://www.aurowallet.com';

const ERRORS: Record<number, [code: string, message: string]> = {
  1001: ['wallet-not-connected', 'Auro is not connected to this site. Connect it and try again.'],
  1002: ['wallet-declined', 'You declined in Auro. Nothing was sent.'],
  20001: ['wallet-empty', 'Auro has no account yet. Create or restore one, then try again.'],
  20002: ['wallet-verification', 'Auro could not verify the request. Update Auro and try again.'],
  20003: [
    'wallet-parameters',
    'Auro did not understand the request. It may be too old for this network: update it.',
  ],
  20004: [
    'wallet-unknown-network',
    "Auro does not know this network. Add the node's address under Settings, Network in Auro.",
  ],
  20005: ['wallet-busy', 'Auro is still waiting for your answer to an earlier request. Open it.'],
  20006: [
    'wallet-unsupported',
    'This version of Auro does not know that request. Update Auro and try again.',
  ],
  21001: ['wallet-internal', 'Something went wrong inside Auro. Unlock it and try again.'],
  22001: [
    'wallet-other',
    'Auro could not complete the request, or is getting too many. Wait a minute and try again.',
  ],
  23001: ['wallet-origin', "Auro could not confirm this site's address. Reload the page."],
};

export const USE_A_COMPUTER =
  'To borrow, repay or lend, open this site on a computer, with the same wallet in the Auro extension.';

/** Auro's phone app shows sites in a web view, and a phone's browsers take no extension. */
export function isPhone(): boolean {
  return /Android|iPhone|iPad|Mobile/.test(navigator.userAgent);
}

export function walletMissing(): OctaError {
  const advice = isPhone()
    ? `A phone’s browser cannot have it, and Auro’s app may be unable to prove. ${USE_A_COMPUTER}`
    : `Install its extension from ${AURO_URL}, allow it on this site, and reload.`;
  const message = `Auro Wallet was not found. ${advice} The sandbox needs no wallet.`;
  return new OctaError('wallet-missing', message);
}

/** Auro rejects with plain objects, and its types allow for returning them too. */
export async function answerOf<T>(call: () => Promise<T>): Promise<Exclude<T, { code: number }>> {
  let failure: unknown;
  try {
    const answer = await call();
    if (!('code' in Object(answer))) return answer as Exclude<T, { code: number }>;
    failure = answer;
  } catch (error) {
    failure = error;
  }
  const [code, message] = ERRORS[(Object(failure) as { code: number }).code] ?? [
    'wallet-failed',
    `Auro reported a problem: ${messageOf(failure)}`,
  ];
  throw new OctaError(code, message, { cause: failure });
}
