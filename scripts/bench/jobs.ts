/** What the benchmark proves, and the check that each of its proofs is real. */
import { DEMO_BANK_KEY } from '../../mock-bank/demo-key.ts';
import { busyStatement } from '../../mock-bank/index.ts';
import { signStatement } from '../../src/bank/sign.ts';
import type { Action, Applying, ProvingJob } from '../../src/chain/actions.ts';
import { callsOf } from '../../src/chain/versions.ts';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';
import { dayAt } from '../../src/domain/calendar.ts';
import { NANO_PER_MINA } from '../../src/domain/money.ts';
import type { Offer } from '../../src/domain/offer.ts';
import { anchorOf } from '../../src/domain/slots.ts';
import { accountId, type Account, type Command } from '../../src/sandbox/state.ts';

const newAddress = (): string => randomKeyPair().publicKey;
const [sender, market, token] = [newAddress(), newAddress(), newAddress()];
const amountNano = 500n * NANO_PER_MINA;
const offer: Offer = {
  address: newAddress(),
  status: 'open',
  balanceNano: amountNano,
  lender: sender,
  rateBps: 800,
  termDays: 90,
  minLoanNano: amountNano,
  maxLoanNano: amountNano,
  anchorSlots: anchorOf({ slot: 0, timeMs: Date.now() }),
  policy: {
    version: 1,
    currency: 'EUR',
    banks: [DEMO_BANK_KEY.publicKey],
    months: 12,
    maxAgeDays: 45,
    regularIncome: { atLeast: '150000' },
    averageBalance: { atLeast: '100000' },
  },
};

export const SMALL_JOB = jobOf({ kind: 'top-up', offer, amountNano });

export function requestJob(transactions: number): ProvingJob {
  const history = busyStatement(transactions, dayAt(Date.now()));
  const statement = signStatement(history, DEMO_BANK_KEY, { holder: sender });
  const slots = { from: 0, until: 100 };
  return jobOf({ kind: 'request', offer, record: undefined, statement, amountNano, slots });
}

/** A first loan in three instalments, from a bank with no certificate, which costs the same. */
export function instantJob(currency: 'MINA' | 'token'): ProvingJob {
  const { action } = requestJob(600);
  const instant: Offer = {
    ...offer,
    market,
    isListed: true,
    instalments: 3,
    instant: { firstLoanNano: amountNano, maxOpenLoans: 2 },
    token: currency === 'token' ? token : undefined,
  };
  return jobOf({ ...(action as Applying), kind: 'borrow', offer: instant, file: undefined });
}

/** Checks that the transaction has every proof that its job takes, as a node would. */
export async function assertProved({ action }: ProvingJob, commandJson: string): Promise<void> {
  const { verify } = await import('o1js');
  const { checkProofs, proofClaims } = await import('../../src/sandbox/ledger/authorization.ts');
  const command: Command = JSON.parse(commandJson);
  const keys = callsOf(action).map(([circuit]) => pinnedKey(circuit, 'testnet'));
  const accounts = command.accountUpdates.map(({ body }): [string, Account] => {
    const verificationKey = keys.find(
      ({ hash }) => hash === body.authorizationKind.verificationKeyHash,
    );
    return [accountId(body), { zkapp: { verificationKey } } as unknown as Account];
  });
  const claims = await proofClaims(
    command,
    new Map(accounts.filter(([, { zkapp }]) => zkapp!.verificationKey)),
  );
  if (claims.length !== keys.length) throw new Error('The transaction lacks a proof.');
  await checkProofs(claims, verify);
}

function jobOf(action: Action): ProvingJob {
  const fees = { feeNano: NANO_PER_MINA / 10n, accountCreationFeeNano: NANO_PER_MINA };
  return { action, domain: 'testnet', sender, nonce: 0, ...fees };
}
