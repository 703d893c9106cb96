/** The demo bank's customers behind a stand-in provider, for `octa attester --demo`. */
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import type { EnableBankingSettings } from '../../src/bank/attester/settings.ts';
import type { Running } from '../../src/bank/server/http.ts';
import { dayAt } from '../../src/domain/calendar.ts';
import type { Statement } from '../../src/domain/statement.ts';
import { classOf } from '../../src/domain/transaction.ts';
import { DEMO_CUSTOMERS, demoStatement } from '../index.ts';
import { serveEnableBanking } from './enable-banking.ts';
import type { StandInCustomer } from './stand-in.ts';

export async function serveDemoProvider(): Promise<Running & { settings: EnableBankingSettings }> {
  const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const applicationId = randomUUID();
  const customers = (): StandInCustomer[] =>
    DEMO_CUSTOMERS.map(({ id, label }, i) => ({
      id,
      name: label,
      number: String(1001 + i),
      ...accountOf(demoStatement(id, dayAt(Date.now()))),
    }));
  const server = await serveEnableBanking({ applicationId, publicKey, customers });
  return { ...server, settings: { url: server.url, applicationId, privateKey } };
}

/** The types are left behind: the attester sees who pays, and must work out the rest. */
export function accountOf(
  statement: Statement,
): Pick<StandInCustomer, 'currency' | 'balanceCents' | 'entries'> {
  const entries = statement.transactions.map(({ timestamp, amount, type, description }) => ({
    date: timestamp.slice(0, 10),
    cents: Number(amount),
    text: description,
    party: classOf(type) === 'income' ? description.split(', ').at(-1) : undefined,
  }));
  return { currency: statement.currency, balanceCents: Number(statement.balance), entries };
}
