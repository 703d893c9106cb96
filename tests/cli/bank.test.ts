import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { newSigningKey } from '../../src/bank/key-file.ts';
import { randomKeyPair, verifyStatement } from '../../src/contracts/layout/statement-signature.ts';
import { dateOf, dayAt } from '../../src/domain/calendar.ts';
import { salariedStatement } from '../support/statements.ts';

const folder = mkdtempSync(join(tmpdir(), 'octa-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

const octa = (...args) =>
  spawnSync(process.execPath, ['src/cli/main.ts', ...args], { encoding: 'utf8' });
function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const sign = (statement, key) =>
  octa('bank', 'sign', statement, '--key', key, '--holder', randomKeyPair().publicKey);

it('goes from an export to a signed statement, whose subject survives a rotation', () => {
  const file = save(
    'export.csv',
    'Date,Text,Amount\n01/03/2026,Salary,2000.00\n02/03/2026,Rent,-800.00\nPending,Shop,-1.00',
  );
  expect(octa('bank', 'import', file)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: .*--date-order.*--currency.*--opening-balance.*\n$/),
  });

  const options =
    '--date-order dmy --currency eur --opening-balance -500 --account A1 --to 2026-03-31';
  const imported = octa('bank', 'import', file, ...options.split(' '));
  expect(imported.stderr).toMatch(/^note: Left out 1 entry as pending/);
  const statement = save('statement.json', imported.stdout);

  const oldKey = octa('keygen').stdout;
  expect(Object.keys(JSON.parse(oldKey))).toEqual(['privateKey', 'publicKey']);
  const newKey = octa('keygen', '--rotate', save('old.json', oldKey)).stdout;
  expect(newKey).not.toContain(JSON.parse(oldKey).privateKey);

  const [before, after] = [oldKey, newKey].map((key) =>
    verifyStatement(JSON.parse(sign(statement, save('key.json', key)).stdout)),
  );
  expect(before).toMatchObject({ id: 'A1', to: '2026-03-31', balance: '119500' });
  expect(after.bank).not.toBe(before.bank);
  expect(after.subject).toEqual(before.subject);
});

it('signs nothing that does not add up, and nothing with a broken key', () => {
  const good = salariedStatement('2026-12-20');
  const key = randomKeyPair();
  const unbalanced = sign(
    save('bad.json', JSON.stringify({ ...good, balance: '1' })),
    save('key.json', JSON.stringify(key)),
  );
  expect(unbalanced).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/does not add up/),
  });

  const mixed = save(
    'mixed.json',
    JSON.stringify({ ...key, publicKey: randomKeyPair().publicKey }),
  );
  const { status, stderr } = sign(save('good.json', JSON.stringify(good)), mixed);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: .*mixed.json.*does not match.*\n$/),
  ]);
  expect(stderr).not.toContain(key.privateKey);
});

const today = dayAt(Date.now());
const refused = (message) => ({ status: 1, stdout: '', stderr: expect.stringMatching(message) });

it('makes a signing key that signs for its bank, and warns near its end', () => {
  const bank = randomKeyPair();
  const [lasting, signing] = [save('bank.json', JSON.stringify(bank)), join(folder, 'sign.json')];
  const through = dateOf(today + 10);
  const certify = (by, out) =>
    octa('keygen', '--certify-with', by, '--through', through, '--out', out);

  const certificate = JSON.parse(certify(lasting, signing).stdout);
  expect(certificate).toMatchObject({ bank: bank.publicKey, through });
  expect(statSync(signing).mode & 0o777).toBe(0o600);
  const statement = save('good.json', JSON.stringify(salariedStatement('2026-12-20')));
  const { stdout, stderr } = sign(statement, signing);
  expect(verifyStatement(JSON.parse(stdout)).certificate).toEqual(certificate);
  expect(stderr).toMatch(new RegExp(`^warning: .* expire after ${through}`));

  expect(certify(signing, join(folder, 'next.json'))).toMatchObject(refused(/is a signing key/));
  expect(certify(lasting, lasting)).toMatchObject(refused(/bank.json: It exists already/));
  expect(JSON.parse(readFileSync(lasting, 'utf8'))).toEqual(bank);
  expect(octa('keygen', '--certify-with', lasting)).toMatchObject(refused(/needs both/));
});

it.each([
  ['bank', 'serve', folder],
  ['attester', '--settings', 'settings.json'],
])('does not start %s with an expired key', (...command) => {
  const key = save(
    'expired.json',
    JSON.stringify(newSigningKey(randomKeyPair(), today - 1, today - 9)),
  );
  expect(octa(...command, '--key', key, '--port', '0')).toMatchObject(
    refused(`^error: .*expired.json: The signing key expired on ${dateOf(today - 1)}`),
  );
});
