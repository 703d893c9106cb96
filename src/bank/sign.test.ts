import { expect, it } from 'vitest';
import { signedFor, statementOf } from '../../tests/support/statements.ts';
import { randomKeyPair } from '../contracts/layout/statement-signature.ts';

it('signs no statement for days after its own timestamp', () => {
  const november = statementOf({ from: '2026-11-01', to: '2026-11-30' });
  const signAt = (timestamp) => signedFor(randomKeyPair().publicKey, { ...november, timestamp });
  expect(() => signAt('2026-11-29T23:59:59Z')).toThrow(
    /runs to 2026-11-30, after its own timestamp/,
  );
  expect(signAt('2026-11-30').to).toBe('2026-11-30');
});
