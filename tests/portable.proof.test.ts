/** The manual's portable proof, made for real, and every way in which it must fail to verify. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  dayOf,
  keySigner,
  makePortableProof,
  nodeProver,
  randomKeyPair,
  verifyPortableProof,
} from 'octa';
import { beforeAll, expect, test } from 'vitest';
import { pinnedKey } from '../src/contracts/layout/pinned-keys.ts';

const STRANGER = randomKeyPair();
const prover = nodeProver();
let proof, request, statement, claim;

beforeAll(async () => {
  const manual = readFileSync('docs/library.md', 'utf8');
  const block = (language) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(manual)[1];
  const folder = mkdtempSync(resolve('tests/.manual-'));
  const script = `${block('ts')}
    import { keySigner, nodeProver } from 'octa';
    const prover = nodeProver();
    ${block('js')}
    export { proof, request, statement, claim };`;
  writeFileSync(`${folder}/script.ts`, script);
  try {
    ({ proof, request, statement, claim } = await import(`${folder}/script.ts`));
  } finally {
    rmSync(folder, { recursive: true });
  }
});

function verify({ file = {}, asked = {}, at = '2026-12-21' }) {
  const options = { today: dayOf(at), prover };
  return verifyPortableProof({ ...proof, ...file }, { ...request, ...asked }, options);
}

const policyWith = (changes) => ({ policy: { ...request.policy, ...changes } });
const STRICTER = { averageBalance: { atLeast: '50001' } };

test('it says what was proved, and holds neither the subject nor a figure', () => {
  const { holder, bank, subject } = statement;
  expect(claim).toEqual({
    ...request,
    holder,
    bank,
    provedThrough: '2026-11-30',
    verifier: 'Acme Lettings',
  });
  for (const secret of [subject.publicKey, subject.privateKey, statement.signature, '"250000"']) {
    expect(JSON.stringify(proof)).not.toContain(secret);
  }
});

test.each([
  ['proof-wrong-challenge', () => ({ asked: { challenge: 'another' } })],
  ['proof-wrong-policy', () => ({ asked: policyWith(STRICTER) })],
  ['bank-untrusted', () => ({ asked: policyWith({ banks: [STRANGER.publicKey] }) })],
  ['statement-stale', () => ({ at: '2127-01-01' })],
  ['statement-future', () => ({ at: '2026-11-29' })],
  ['not-a-proof', () => ({ file: { format: undefined } })],
  ['proof-malformed', () => ({ file: { version: 2 } })],
])('%s', async (code, changes) => {
  await expect(verify(changes())).rejects.toMatchObject({ code });
});

const both = (changes) => ({ file: changes, asked: changes });

test.each([
  ['challenge', () => both({ challenge: 'another' })],
  ['verifier', () => both({ challenge: request.challenge.replace('Acme', 'Other') })],
  ['policy', () => both(policyWith(STRICTER))],
  ['holder', () => ({ file: { holder: STRANGER.publicKey } })],
  ['date', () => ({ file: { provedThrough: '2026-12-20' } })],
  ['proof, cut short', () => ({ file: { proof: proof.proof.slice(0, 9000) } })],
  ['proof, in one digit', () => ({ file: { proof: withOneDigitChanged(proof.proof) } })],
])('a file with an altered %s does not hold', async (_, changes) => {
  await expect(verify(changes())).rejects.toMatchObject({ code: 'proof-altered' });
});

test('a verification key in the file is ignored', async () => {
  const verificationKey = pinnedKey('Loan', 'testnet').data;
  expect(await verify({ file: { verificationKey } })).toEqual(claim);
});

test("a stolen statement is no use without the holder's key", async () => {
  const thief = keySigner(STRANGER);
  const prove = (signer) => makePortableProof(request, { statement, signer, prover });
  await expect(prove(thief)).rejects.toMatchObject({ code: 'wrong-holder' });
  await expect(prove({ ...thief, address: statement.holder })).rejects.toThrow(
    /^The holder has not signed this challenge and policy\.$/,
  );
});

/** The proof is base64 of text with hexadecimal numbers in it. */
function withOneDigitChanged(encoded) {
  return btoa(atob(encoded).replace(/(?<=z_1 0x.{9})./, (digit) => (digit === '0' ? '1' : '0')));
}
