/** The demo bank's key. It is published, so its signature vouches for nothing. */
import type { KeyPair } from '../src/domain/keys.ts';

export const DEMO_BANK_KEY: KeyPair = {
  publicKey: 'B62qn6uXQMns698ZAFsADvshCzSEx8ywnevMXhoxT7Hnuo5wymUuC8i',
  privateKey: 'EKEjk4TqmXPWB4PzSon5nqKDWctM9m7hoghpqzfLK8vRpvXFnhTN',
};
