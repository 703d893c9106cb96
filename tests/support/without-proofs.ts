/** Lets code that proves for real run quickly and unchanged, on a sandbox that checks no proof. */
import { Field } from 'o1js';
import { vi } from 'vitest';
import { pinnedKey } from '../../src/contracts/layout/pinned-keys.ts';
import { LoanIndex } from '../../src/contracts/v1/loan-index.ts';
import { Loan } from '../../src/contracts/v1/loan.ts';
import { FungibleToken } from '../../src/contracts/v2/fungible-token.ts';
import { Market } from '../../src/contracts/v2/market.ts';
import { LoanOffer } from '../../src/contracts/v2/offer.ts';
import { Vault } from '../../src/contracts/v2/vault.ts';
import { standInProof } from './stand-in-proof.ts';

vi.mock('../../src/sandbox/node.ts', async (importOriginal) => {
  const { createSandboxNode } = await importOriginal();
  return { createSandboxNode: (options) => createSandboxNode({ ...options, checkProofs: false }) };
});

/** Makes `compile` hand out provers of a stand-in proof, for OCTA's contracts and for `others`. */
export async function withoutProofs(...others) {
  const claim = { publicInput: ['0', '0'], publicOutput: [], maxProofsVerified: 2 };
  const { proof } = await Loan.Proof().fromJSON({ ...claim, proof: await standInProof() });
  const own = [Loan, LoanIndex, LoanOffer, Market, Vault, FungibleToken];
  for (const contract of [...own, ...others]) {
    const circuit = own.includes(contract) ? contract.name : 'LoanIndex';
    const { data, hash } = pinnedKey(circuit, 'testnet');
    vi.spyOn(contract, 'getMaxProofsVerified').mockResolvedValue(0);
    vi.spyOn(contract, 'compile').mockImplementation(async () => {
      contract._provers = contract._methods.map(() => async () => [0, undefined, proof]);
      contract._verificationKey = { data, hash: Field(hash) };
      return { verificationKey: contract._verificationKey };
    });
  }
}

/** What a script prints when it is imported. */
export async function outputOf(run) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await run();
    return log.mock.calls.map((words) => words.join(' '));
  } finally {
    log.mockRestore();
  }
}
