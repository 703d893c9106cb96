/** docs/signature.md, implemented a second time from its words, against its vectors and the signer. */
import { createHash, createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { base58 } from '@scure/base';
import { Field, Poseidon } from 'o1js';
import { describe, expect, it } from 'vitest';
import { signDemoStatement } from '../mock-bank/index.ts';
import { signStatement } from '../src/bank/sign.ts';
import { verifyStatement } from '../src/contracts/layout/statement-signature.ts';
import { certifyKey } from '../src/contracts/v2/layout/certificate-signature.ts';

const page = readFileSync('docs/signature.md', 'utf8');
const { vectors } = JSON.parse(readFileSync('docs/bank-vectors.json', 'utf8'));
const [p, q, gy] = [/^p = (\w+)/m, /^q = (\w+)/m, /^G = \(1, (\d+)/m].map((line) =>
  BigInt(line.exec(page)[1]),
);
const G = [1n, gy];

const mod = (n, m = p) => ((n % m) + m) % m;
const number = (bytes) => BigInt(`0x${Buffer.from(bytes).reverse().toString('hex')}`);
const bytes32 = (n) => Buffer.from(n.toString(16).padStart(64, '0'), 'hex').reverse();
const text = (s) => number(Buffer.from(s, 'ascii'));
const sha256 = (data) => createHash('sha256').update(data).digest();
const dayOf = (date) => Date.parse(date.slice(0, 10)) / 86_400_000;
const mac = (key, message) => createHmac('sha512', key).update(message).digest();

function spell(tag, ...parts) {
  const bytes = Buffer.concat([Buffer.from(tag, 'hex'), ...parts]);
  return base58.encode(Buffer.concat([bytes, sha256(sha256(bytes)).subarray(0, 4)]));
}
const numberAt = (spelled, start, length = 32) =>
  number(base58.decode(spelled).subarray(start, start + length));
const addressOf = ([x, y]) => spell('cb0101', bytes32(x), Buffer.from([Number(y & 1n)]));

function inverse(n) {
  let [a, b, u, v] = [mod(n), p, 1n, 0n];
  while (b) [a, b, u, v] = [b, a % b, v, u - (a / b) * v];
  return u;
}
function add(a, b) {
  if (!a || !b) return a ?? b;
  const slope = mod(
    a[0] === b[0] ? 3n * a[0] ** 2n * inverse(2n * a[1]) : (b[1] - a[1]) * inverse(b[0] - a[0]),
  );
  const x = mod(slope ** 2n - a[0] - b[0]);
  return [x, mod(slope * (a[0] - x) - a[1])];
}
const times = (k, point) =>
  [...k.toString(2)].reduce(
    (sum, bit) => add(add(sum, sum), bit === '1' ? point : undefined),
    undefined,
  );

function challenge(message, P, r) {
  const absorb = (state, list) => {
    for (let i = 0; i < list.length; i += 2)
      state = Poseidon.update(state, [Field(list[i]), Field(list[i + 1] ?? 0n)]);
    return state;
  };
  const salted = absorb([Field(0), Field(0), Field(0)], [text('CodaSignature*******')]);
  return absorb(salted, [...message, ...P, r])[0].toBigInt();
}

function canonical(value) {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)}}`;
}

function messageOf({ bank, certificate, holder, subject, signature, ...statement }) {
  const next = new Date(Date.parse(statement.to) + 86_400_000);
  const startOf = (m) => Date.UTC(next.getUTCFullYear(), next.getUTCMonth() - 12 + m) / 86_400_000;
  const months = [...Array(12).keys()];
  const fields = [
    text('OCTA statement v1'),
    ...[holder, subject.publicKey].flatMap((address) => [
      numberAt(address, 3),
      numberAt(address, 35, 1),
    ]),
    number(sha256(canonical(statement)).subarray(0, 31)),
    text(statement.currency),
    BigInt(startOf(12) - 1),
    BigInt(months.filter((m) => startOf(m) >= dayOf(statement.from)).length),
    BigInt(
      months.reduce((sum, m) => sum + (2 ** (startOf(m + 1) - startOf(m) - 28) - 1) * 8 ** m, 0),
    ),
    BigInt(statement.openingBalance),
    ...Array(279).fill(0n),
  ];
  for (const { timestamp, type, amount } of statement.transactions) {
    const day = dayOf(timestamp);
    const m = months.findLast((month) => startOf(month) <= day);
    const c = { salary: 0, pension: 0, business: 0, 'debt-payment': 1 }[type] ?? 2;
    if (m === undefined) fields[10] += BigInt(amount);
    else if (day < startOf(12)) {
      fields[11 + 93 * c + 31 * Math.floor(m / 4) + day - startOf(m)] +=
        BigInt(amount) * 2n ** BigInt(62 * (m % 4));
    }
  }
  return fields.map((field) => mod(field));
}

function isSignedBy(privateKey, { bank, signature }, message) {
  const P = times(numberAt(privateKey, 2), G);
  const [r, s] = [numberAt(signature, 2), numberAt(signature, 34)];
  const [x, y] = add(times(s, G), times(q - challenge(message, P, r), P));
  return addressOf(P) === bank && x === r && y % 2n === 0n;
}
const holds = (signed, privateKey) => isSignedBy(privateKey, signed, messageOf(signed));

describe.each(vectors)('$name', ({ key, customerId, signed, message }) => {
  it('has the message that the page describes', () => {
    expect(messageOf(signed)).toEqual(
      Array.from({ length: 290 }, (_, i) => BigInt(message[i] ?? 0)),
    );
  });

  it('has the subject that the page describes', () => {
    const secret =
      key.subjectSecret ?? mac(key.privateKey, 'OCTA subject secret v1').toString('hex');
    const x = 1n + (number(mac(secret, `OCTA subject v1:${customerId}`)) % (q - 1n));
    expect(signed.subject).toEqual({
      privateKey: spell('5a01', bytes32(x)),
      publicKey: addressOf(times(x, G)),
    });
  });

  it('has a signature that holds, and for nothing else', () => {
    expect(holds(signed, key.privateKey)).toBe(true);
    expect(holds({ ...signed, id: 'another' }, key.privateKey)).toBe(false);
  });

  it('is what the signer makes', () => {
    const customer = { holder: signed.holder, customerId };
    expect(signStatement(signed, key, customer, dayOf(signed.timestamp))).toEqual(signed);
    expect(verifyStatement(signed)).toEqual(signed);
  });
});

it('has a certificate that the page describes, and that the signer makes', () => {
  const { lastingKey, key, signed, certificateMessage } = vectors[2];
  const { signingKey, through } = signed.certificate;
  const fields = [
    text('OCTA signing key v1'),
    numberAt(signingKey, 3),
    numberAt(signingKey, 35, 1),
    BigInt(dayOf(through)),
  ];
  expect(fields.map(String)).toEqual(certificateMessage);
  const covers = (message) => isSignedBy(lastingKey.privateKey, signed.certificate, message);
  expect([covers(fields), covers(fields.with(3, fields[3] + 1n))]).toEqual([true, false]);
  expect(certifyKey(lastingKey, signed.bank, through)).toEqual(signed.certificate);
  expect(key.subjectSecret).toBe(
    mac(lastingKey.privateKey, 'OCTA subject secret v1').toString('hex'),
  );
});

it('prints the first vector on the page', () => {
  const rows = [...page.split('## Test vectors')[1].matchAll(/^\| (\d+) +\| (\d+) +\|$/gm)];
  expect(Object.fromEntries(rows.map(([, index, field]) => [index, field]))).toEqual(
    vectors[0].message,
  );
});

it('agrees with the signer on a full year', () => {
  const { key, signed } = vectors[0];
  expect(holds(signDemoStatement('driver', signed.holder, 20_808), key.privateKey)).toBe(true);
});

it('lets a bank sign by the page alone, with a nonce of its own and a statement that is not trimmed', () => {
  const { key, signed } = vectors[1];
  const early = { id: '0', timestamp: '2020-01-01', amount: '-5000', type: 'fee', description: '' };
  const statement = {
    ...signed,
    from: '2020-01-01',
    openingBalance: '0',
    transactions: [early, ...signed.transactions],
  };
  const x = numberAt(key.privateKey, 2);
  const nonce = mod(number(mac('only for this test', '')), q);
  const [r, y] = times(nonce, G);
  const s = mod(
    (y % 2n ? q - nonce : nonce) + challenge(messageOf(statement), times(x, G), r) * x,
    q,
  );
  const signature = spell('9a01', bytes32(r), bytes32(s));
  expect(verifyStatement({ ...statement, signature }).signature).toBe(signature);
});
