/** The manual's portable proof, made for real, and every way in which it must fail to verify. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  dayOf,
  keySigner,
  makePortableProof,
  nodeProver,
  randomKeyPair,
  signStatement,
  verifyPortableProof,
} from 'octa';
import { beforeAll, describe, expect, test } from 'vitest';
import { newSigningKey } from '../src/bank/key-file.ts';
import { pinnedKey } from '../src/contracts/layout/pinned-keys.ts';
import { certifyKey } from '../src/contracts/v2/layout/certificate-signature.ts';
import { policyOf, salariedStatement } from './support/statements.ts';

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
  ['proof-malformed', () => ({ file: { version: 3 } })],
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

describe('under a signing key', () => {
  const [bank, rival, holder] = [randomKeyPair(), randomKeyPair(), randomKeyPair()];
  const today = dayOf('2026-12-21');
  const key = newSigningKey(bank, dayOf('2026-12-31'), today);
  const { certificate } = key;
  const asked = {
    challenge: 'flat-12',
    policy: policyOf({ banks: [rival.publicKey, bank.publicKey] }),
  };
  const check = (file, at = '2026-12-31') =>
    verifyPortableProof({ ...answer, ...file }, asked, { today: dayOf(at), prover });
  let answer;

  beforeAll(async () => {
    const customer = { holder: holder.publicKey };
    const statement = signStatement(salariedStatement('2026-12-20'), key, customer, today);
    answer = await makePortableProof(asked, { statement, signer: keySigner(holder), prover });
  });

  test("it answers a request that names the lasting key, through the certificate's day", async () => {
    expect(answer.version).toBe(2);
    expect(await check({})).toEqual({
      ...asked,
      holder: holder.publicKey,
      bank: bank.publicKey,
      certificate,
      provedThrough: '2026-11-30',
    });
    await expect(check({}, '2027-01-01')).rejects.toMatchObject({ code: 'signing-key-expired' });
  });

  const rivals = certifyKey(rival, certificate.signingKey, '2027-12-31');
  const reordered = { ...asked.policy, banks: asked.policy.banks.toReversed() };

  test.each([
    [
      'a later day',
      'certificate-altered',
      { certificate: { ...certificate, through: '2027-12-31' } },
    ],
    ['no certificate', 'proof-altered', { version: 1 }],
    ['the signing key as its bank', 'bank-untrusted', { version: 1, bank: certificate.signingKey }],
    [
      "another key's certificate",
      'proof-altered',
      { certificate: certifyKey(bank, STRANGER.publicKey, '2027-12-31') },
    ],
    ["another bank's certificate", 'certificate-mismatch', { certificate: rivals }],
    ['another bank', 'proof-altered', { certificate: rivals, bank: rival.publicKey }],
    [
      "another bank in this one's place",
      'proof-altered',
      { certificate: rivals, bank: rival.publicKey, policy: reordered },
    ],
  ])('with %s: %s', async (_, code, file) => {
    await expect(check(file)).rejects.toMatchObject({ code });
  });
});

/** The proof is base64 of text with hexadecimal numbers in it. */
function withOneDigitChanged(encoded) {
  return btoa(atob(encoded).replace(/(?<=z_1 0x.{9})./, (digit) => (digit === '0' ? '1' : '0')));
}
