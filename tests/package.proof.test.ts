/** The package, installed in an empty folder. It needs the built site, which `npm test` makes. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { dateOf, dayAt } from '../src/domain/calendar.ts';
import { CACHE_HASHES } from '../src/prover/cache-files.ts';
import { SANDBOX_ACCOUNTS } from '../src/sandbox/accounts.ts';
import { salariedStatement, signedFor } from './support/statements.ts';

const folder = mkdtempSync(join(tmpdir(), 'octa-package-'));
const command = join(folder, 'node_modules/octa/bin/octa.js');
/** Without what npm and Vitest tell their own children. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|O1JS_|VITEST|NODE_ENV)/.test(name)),
);
const sh = (script, cwd = folder) => promisify(execFile)('bash', ['-ec', script], { cwd, env });

beforeAll(async () => {
  await sh(
    `node scripts/build-package.ts; npm pack --ignore-scripts --pack-destination '${folder}'`,
    '.',
  );
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await sh('npm install --prefer-offline ./octa-*.tgz');
});

afterAll(() => rmSync(folder, { recursive: true }));

test("it brings one o1js, and carries the token's package with its notice", () => {
  const found = (pattern) => globSync(pattern, { cwd: folder });
  expect(found('**/node_modules/{o1js,mina-fungible-token}')).toEqual(['node_modules/o1js']);
  const importers = found('node_modules/octa/dist/**/*.{js,ts}').filter((path) =>
    /['"]mina-fungible-token['"]/.test(readFileSync(join(folder, path), 'utf8')),
  );
  expect(importers).toEqual([]);
  const notice = readFileSync(join(folder, 'node_modules/octa/NOTICE'), 'utf8');
  const { version } = JSON.parse(readFileSync('node_modules/mina-fungible-token/package.json'));
  expect(notice).toContain(`mina-fungible-token ${version}`);
});

// For a git URL, npm installs in a clone, and then packs that as above.
test("a clone's own packages resolve with no flag, to one o1js", async () => {
  await sh(`mkdir clone; cp '${resolve()}'/package{,-lock}.json clone`);
  const install = 'npm install --package-lock-only --ignore-scripts --prefer-offline --no-audit';
  await sh(install, join(folder, 'clone'));
  const { packages } = JSON.parse(readFileSync(join(folder, 'clone/package-lock.json'), 'utf8'));
  expect(Object.keys(packages).filter((path) => path.endsWith('/o1js'))).toHaveLength(1);
});

test('the library borrows a token at once, with proofs that the sandbox checks', async () => {
  const { keys } = SANDBOX_ACCOUNTS.find(({ id }) => id === 'salaried');
  const statement = signedFor(keys.publicKey, salariedStatement(dateOf(dayAt(Date.now()) - 1)));
  const program = `
    import * as octa from 'octa';
    const [keys, statement] = ${JSON.stringify([keys, statement])};
    const node = await octa.createSandboxNode({ demoMarket: true });
    const network = octa.sandboxNetwork(node.graphql);
    const client = octa.createClient({ network, prover: octa.nodeProver(), signer: octa.keySigner(keys) });
    const amountNano = 100_000_000n;
    const offer = (await client.listOffers()).items.find(
      ({ token, instant, minLoanNano }) => token && instant && minLoanNano <= amountNano,
    );
    const balance = () => client.balanceNano(keys.publicKey, offer.token);
    const before = await balance();
    await octa.perform(client, { kind: 'borrow', offer, statement, amountNano });
    console.log(String((await balance()) - before));
    client.close();`;
  writeFileSync(join(folder, 'borrow.js'), program);
  expect((await sh('O1JS_BACKEND=native node borrow.js')).stdout).toBe('100000000\n');
});

test("the command's manual runs as written, and prints what its comments say", async () => {
  const [, script] = /```sh\n(.*?)```/s.exec(readFileSync('docs/cli.md', 'utf8'));
  const promised = [...script.matchAll(/^# (.*)/gm)].map(([, text]) =>
    expect.stringContaining(text),
  );
  expect((await sh(script)).stdout.trim().split('\n')).toEqual(promised);

  const stale =
    'npx octa verify proof.json --policy policy.json --challenge flat-12 --at 2027-01-15';
  await expect(sh(stale)).rejects.toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: The statement is too old.*\n$/),
  });
});

test('it serves the site, isolated, with all of the cache', async () => {
  const server = spawn(process.execPath, [command, 'serve', '--port', '0'], { cwd: folder });
  onTestFinished(() => server.kill());
  const { url } = JSON.parse(await once(server.stdout, 'data'));
  for (const path of [
    '',
    'borrow',
    'verify',
    ...Object.keys(CACHE_HASHES).map((name) => `cache/${name}`),
  ]) {
    const { status, headers } = await fetch(url + path, { method: 'HEAD' });
    expect([path, status, headers.get('cross-origin-embedder-policy')]).toEqual([
      path,
      200,
      'require-corp',
    ]);
  }
});

test('a TypeScript file that imports the library type-checks and runs', async () => {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  writeFileSync(join(folder, 'use.ts'), example);
  const misuse = [
    "import { measure, Party } from 'octa';",
    "measure('text', 1);",
    'Party.empty().isContract.toBigInt();',
  ];
  writeFileSync(join(folder, 'misuse.ts'), misuse.join('\n'));
  const tsc = `'${resolve('node_modules/.bin/tsc')}' --noEmit --strict --skipLibCheck --module nodenext`;
  const { stdout } = await sh(`${tsc} use.ts misuse.ts || node use.ts`);
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/^misuse\.ts\(2,9\): error TS2345/),
    expect.stringMatching(/^misuse\.ts\(3,26\): error TS2339: .* type 'Bool'/),
    '50000 true',
  ]);
});

test('on too old a Node, the command says which one it needs', async () => {
  const pretend = 'Object.defineProperty(process.versions, "node", { value: "22.9.0" })';
  await expect(
    sh(`node --import 'data:text/javascript,${pretend}' '${command}' serve`),
  ).rejects.toMatchObject({
    code: 1,
    stderr: 'error: octa needs Node 22.19.5 or newer, and this is 22.9.0.\n',
  });
});

test("it runs the attester's demo, whose site lists it", async () => {
  const demo = spawn(process.execPath, [command, 'attester', '--demo', '--port', '0'], {
    cwd: folder,
  });
  onTestFinished(() => demo.kill());
  const { url, site } = JSON.parse(await once(demo.stdout, 'data'));
  const { sandbox } = await (await fetch(`${site}config.json`)).json();
  expect(sandbox.attesters).toMatchObject([{ url }]);
  const consent = await fetch(
    `${url}/connect?${new URLSearchParams({ return: site, state: 's' })}`,
  );
  expect(await consent.text()).toContain('Stand-in Bank');
});

test('it reads a workbook', async () => {
  const file = resolve('tests/fixtures/exports/faulty/workbook.xlsx');
  const { stdout } = await sh(`npx octa bank import '${file}' --currency INR`);
  expect(JSON.parse(stdout).transactions).toHaveLength(2);
});
