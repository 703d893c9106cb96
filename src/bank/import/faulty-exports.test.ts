/** Made-up files, each with a trait of a public export that is easy to misread. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { optionsOf, sumOf } from '../../../tests/support/imports.ts';
import { importFiles } from './index.ts';

const FOLDER = 'tests/fixtures/exports/faulty';
const cases = Object.entries(JSON.parse(readFileSync(`${FOLDER}/expected.json`, 'utf8')));

it.each(cases)('reads %s', async (name, expected) => {
  const files = [{ name, bytes: readFileSync(`${FOLDER}/${name}`) }];
  const options = optionsOf(expected.args);
  const { statement } = await importFiles(files, options).catch((error) => {
    const answer = optionsOf(expected.if_asked);
    expect(
      error.questions?.map(({ option }) => option),
      error.message,
    ).toEqual(Object.keys(answer));
    return importFiles(files, { ...options, ...answer });
  });
  const { args, trait, if_asked, ...values } = expected;
  expect({
    count: statement.transactions.length,
    sum_minor: sumOf(statement),
    first_date: statement.transactions[0].timestamp,
    last_date: statement.transactions.at(-1).timestamp,
    opening_minor: Number(statement.openingBalance),
    income_minor: sumOf(statement, 'income'),
  }).toMatchObject(values);
});
