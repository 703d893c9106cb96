/** The size of the circuits, which decides how long a proof takes. */
import { expect, test } from 'vitest';
import { useOfflineChain } from '../../../src/chain/offline-chain.ts';
import { Market } from '../../../src/contracts/v2/market.ts';
import { LoanOffer } from '../../../src/contracts/v2/offer.ts';
import { Vault } from '../../../src/contracts/v2/vault.ts';
import { KEYS } from './market-ledger.ts';

/** `answer` leaves Pickles this many rows, and compiles to a step key of 2^13. */
const ALLOWANCE_FOR_PICKLES = 501;
/** The power of two that each method fits. All others fit 2^12. */
const LARGE = { borrow: 13, requestLoan: 13, answer: 13, create: 13 };

test.each(Object.entries({ LoanOffer, Market, Vault }))(
  '%s stays small, and uses no lookup table',
  async (_, contract) => {
    useOfflineChain('testnet');
    Market.trusting((circuit) => KEYS[circuit]);
    for (const [name, { rows, gates }] of Object.entries(await contract.analyzeMethods())) {
      expect(rows, name).toBeLessThanOrEqual(2 ** (LARGE[name] ?? 12) - ALLOWANCE_FOR_PICKLES);
      const lookups = gates.filter(({ type }) => /Lookup|RangeCheck|Xor|Rot|Foreign/.test(type));
      expect(lookups, name).toEqual([]);
    }
  },
);
