/** What both examples start from: a sandbox that checks proofs, two funded wallets and a bank. */
import { fetchAccount, Mina, PrivateKey, PublicKey } from 'o1js';
import {
  createClient,
  keySigner,
  NANO_PER_MINA,
  nodeProver,
  randomKeyPair,
  SANDBOX_ACCOUNTS,
  sandboxNetwork,
  serveSandbox,
  signStatement,
  type Client,
  type KeyPair,
  type LoanTerms,
  type SignedStatement,
} from 'octa';

export const mina = (amount: number): bigint => BigInt(amount) * NANO_PER_MINA;
export const keyOf = ({ publicKey }: KeyPair): PublicKey => PublicKey.fromBase58(publicKey);

export const lender = SANDBOX_ACCOUNTS.find(({ role }) => role === 'lender')!.keys;
export const borrower = SANDBOX_ACCOUNTS.find(({ role }) => role === 'borrower')!.keys;
const bank = randomKeyPair();

export const TERMS: Omit<LoanTerms, 'lender' | 'anchorSlots'> = {
  rateBps: 800,
  termDays: 90,
  instalments: 3,
  minLoanNano: mina(10),
  maxLoanNano: mina(1_000),
  policy: {
    version: 1,
    currency: 'EUR',
    banks: [bank.publicKey],
    months: 3,
    maxAgeDays: 45,
    regularIncome: { atLeast: '200000' },
  },
};

/** The bank's part: the last three months' pay, signed for the address that its customer names. */
export function statementFor(holder: string): SignedStatement {
  const now = new Date();
  const date = (monthsBack: number, day: number): string =>
    new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - monthsBack, day))
      .toISOString()
      .slice(0, 10);
  const transactions = [3, 2, 1].map((monthsBack) => ({
    id: `pay-${monthsBack}`,
    timestamp: date(monthsBack, 25),
    amount: '250000',
    type: 'salary' as const,
    description: 'Pay',
  }));
  const period = { from: date(3, 1), to: date(0, 0), timestamp: now.toISOString() };
  const balances = { openingBalance: '0', balance: '750000' };
  return signStatement(
    { version: 1, id: 'account-1', currency: 'EUR', ...period, ...balances, transactions },
    bank,
    { holder },
  );
}

export interface Setting {
  /** The address of the sandbox's Market. */
  market: string;
  clientOf(keys: KeyPair): Client;
  /** Builds, proves and sends with o1js. The first signer pays; `reads` are the contracts called. */
  send(signers: KeyPair[], reads: string[], calls: () => Promise<void>): Promise<void>;
  advanceDays(days: number): Promise<unknown>;
  close(): Promise<void>;
}

export async function openSetting(): Promise<Setting> {
  const sandbox = await serveSandbox();
  const network = sandboxNetwork(sandbox.url);
  const clients: Client[] = [];

  return {
    market: network.market!.address,
    clientOf(keys) {
      clients.push(createClient({ network, signer: keySigner(keys), prover: nodeProver() }));
      return clients.at(-1)!;
    },
    async send(signers, reads, calls) {
      Mina.setActiveInstance(Mina.Network({ mina: sandbox.url, networkId: 'testnet' }));
      // o1js fetches what a method reads by itself, but too late for a contract that another calls.
      await Promise.all(reads.map((publicKey) => fetchAccount({ publicKey })));
      const payer = { sender: keyOf(signers[0]!), fee: Number(mina(1) / 10n) };
      const proved = await (await Mina.transaction(payer, calls)).prove();
      const keys = signers.map(({ privateKey }) => PrivateKey.fromBase58(privateKey));
      await (await proved.sign(keys).send()).wait();
    },
    advanceDays: (days) =>
      sandbox.node.graphql({ query: `mutation { sandboxAdvanceDays(days: ${days}) }` }),
    async close() {
      clients.forEach((client) => client.close());
      await sandbox.close();
    },
  };
}
