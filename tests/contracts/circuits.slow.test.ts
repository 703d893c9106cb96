/** The size of the circuits, and what they depend on. */
import { Mina, UInt64 } from 'o1js';
import { expect, test } from 'vitest';
import { useOfflineChain } from '../../src/chain/offline-chain.ts';
import { LoanIndex } from '../../src/contracts/v1/loan-index.ts';
import { Loan } from '../../src/contracts/v1/loan.ts';
import mainnetKeys from '../../static/cache/keys/Loan-mainnet.json' with { type: 'json' };
import testnetKeys from '../../static/cache/keys/Loan-testnet.json' with { type: 'json' };

async function methodsOn(genesisMs, slotMs) {
  useOfflineChain('testnet');
  const { activeInstance } = Mina;
  const constants = {
    ...activeInstance.getNetworkConstants(),
    genesisTimestamp: UInt64.from(genesisMs),
    slotTime: UInt64.from(slotMs),
  };
  Mina.setActiveInstance({ ...activeInstance, getNetworkConstants: () => constants });
  // o1js would otherwise answer from its first analysis.
  Loan._methodMetadata = LoanIndex._methodMetadata = undefined;
  return { ...(await Loan.analyzeMethods()), ...(await LoanIndex.analyzeMethods()) };
}

test("no circuit depends on the network's genesis time or slot length", async () => {
  const digests = async (...clock) =>
    Object.entries(await methodsOn(...clock)).map(([name, { digest }]) => [name, digest]);
  const first = await digests(0, 180_000);
  expect(first).toHaveLength(12);
  expect(await digests(Date.parse('2026-09-03'), 90_000)).toEqual(first);
});

test("requestLoan fits 2^13 rows, Pickles' own included", async () => {
  useOfflineChain('testnet');
  const { requestLoan } = await Loan.analyzeMethods();
  const ALLOWANCE_FOR_PICKLES = 512;
  expect(requestLoan.rows).toBeLessThanOrEqual(2 ** 13 - ALLOWANCE_FOR_PICKLES);

  // A compiled step key opens with its number of rows, rounded up to a power of two.
  for (const keys of [testnetKeys, mainnetKeys]) {
    const [, key] = Object.entries(keys).find(([id]) => /^step-vk-.*requestloan/.test(id));
    const { domain } = JSON.parse(Buffer.from(key, 'base64').toString());
    expect(Buffer.from(domain, 'hex').readBigUInt64LE()).toBe(2n ** 13n);
  }
});
