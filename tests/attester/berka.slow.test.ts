/** Real account-years through each reader, against measures that another program worked out. */
import { existsSync, readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { accountOf } from '../../mock-bank/open-banking/demo.ts';
import { dateOf, dayOf, MS_PER_DAY } from '../../src/domain/calendar.ts';
import { measure } from '../../src/domain/measures.ts';
import { AMERICA, EUROPE, Visitor } from '../support/attester.ts';
import { attesters, MARA } from './setting.ts';

const FILE = '../shared/data/berka/cases.jsonl';
const isPresent = existsSync(FILE);
if (!isPresent) console.warn(`Skipping the real account-years: there is no ${FILE}.`);

const start = attesters();

it.runIf(isPresent).each([EUROPE, AMERICA])(
  'gives 94 years their balances from $bank',
  async (bank) => {
    const cases = readFileSync(FILE, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(cases).toHaveLength(94);
    let customer;
    const visitor = new Visitor(await start({ customers: () => [customer] }));

    for (const { statement, expected } of cases) {
      // A statement starts at its first entry, so the year before must leave one behind.
      const earlier = { date: dateOf(dayOf(statement.from) - 1), cents: 1, text: 'Earlier' };
      const account = accountOf(statement);
      customer = { ...MARA, ...account, entries: [earlier, ...account.entries] };
      vi.setSystemTime((dayOf(statement.to) + 1.5) * MS_PER_DAY);
      const signed = await visitor.attest(MARA.id, bank);
      for (const [months, { averageBalance, overdraftDays }] of Object.entries(expected)) {
        expect(measure(signed, Number(months))).toMatchObject({
          averageBalance: BigInt(averageBalance),
          overdraftDays,
        });
      }
    }
  },
);
