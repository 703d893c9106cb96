/** The accounts that every sandbox starts with. Their keys are public, and worth nothing. */
import type { KnownToken } from '../domain/asset.ts';
import type { KeyPair } from '../domain/keys.ts';

export interface SandboxAccount {
  id: string;
  role: 'lender' | 'borrower';
  label: string;
  /** A borrower's account at the demo bank. Two wallets can belong to one customer. */
  customer?: string;
  keys: KeyPair;
}

/** Each account starts with so many MINA, and as many play dollars. */
export const STARTING_COINS = { lender: 100_000n, borrower: 1_000n };

export const SANDBOX_ACCOUNTS: SandboxAccount[] = [
  {
    id: 'lender',
    role: 'lender',
    label: 'Lender',
    keys: {
      publicKey: 'B62qieqMgq6EScijYYSVcWaVwLbrFFqV2EBmLe7y6ftQGBc67SSBboK',
      privateKey: 'EKEuGkXX8Y2jo6MnYuUbH1AzmyTELmBLrw6DTA2UH3vW3NhEwgq2',
    },
  },
  {
    id: 'second-lender',
    role: 'lender',
    label: 'Second lender',
    keys: {
      publicKey: 'B62qr9aRj278ydd3NoQHcu1vWoLaZi4gZZYuEFYH6xviYYsWB7u93bn',
      privateKey: 'EKFLTBGwjUfQmSjdWXEfzwT5fHmKnq4bhxGifDDUVY1Ebm3Bt5fk',
    },
  },
  {
    id: 'salaried',
    role: 'borrower',
    label: 'Salaried',
    customer: 'salaried',
    keys: {
      publicKey: 'B62qrW9ZSML6xL9SCmCG2RjrjW1bQ4wSDCa9u7MSx5gG6kCjKXLGsRt',
      privateKey: 'EKEDux4X1RmTNVf91Y4EXfbauBLCAR836tGAYp4bdRbaErNTw6mF',
    },
  },
  {
    id: 'weekly',
    role: 'borrower',
    label: 'Paid weekly',
    customer: 'weekly',
    keys: {
      publicKey: 'B62qn9ftmawuVaSWKQkGGEtrzVRAoEF78vS98GnQf2qur3NQybsrWru',
      privateKey: 'EKDuAU7gHzEgvRKjWtmfgNcMvGbcWzSiGKZCmbadyg5KkThNC5Px',
    },
  },
  {
    id: 'freelancer',
    role: 'borrower',
    label: 'Freelancer',
    customer: 'freelancer',
    keys: {
      publicKey: 'B62qis3hLMVoAvrBsjf9QPVF3G39djNWwGLERCJT4GzoSjYMiPewFJM',
      privateKey: 'EKFMQLpR8NxT81W5yfPbB1Wwzp9gaC6zKVpcUrQob85kFyapUxnL',
    },
  },
  {
    id: 'pensioner',
    role: 'borrower',
    label: 'Pensioner',
    customer: 'pensioner',
    keys: {
      publicKey: 'B62qm3SVKrMXuipCU832j5UkcuwesespDBgyLiFyiFtkWQKsW5jP9Ha',
      privateKey: 'EKE8KjDq2K2L3fdMwsrudsXjadidyhJotBMNkK3QYfQf3FxgiLxE',
    },
  },
  {
    id: 'overdrawn',
    role: 'borrower',
    label: 'Often overdrawn',
    customer: 'overdrawn',
    keys: {
      publicKey: 'B62qrNor3GSndNRA7nEZxLwZPUK7BTmJd4gZzMRQdCjxN9xtBmsAQcS',
      privateKey: 'EKDoPVFjKAP1U77bYf1W8Fbx52PkmWwXzUMKKWJbtmVDEgjREmBq',
    },
  },
  {
    id: 'driver',
    role: 'borrower',
    label: 'Driver, paid daily',
    customer: 'driver',
    keys: {
      publicKey: 'B62qqHNfq9KTUJg6UKoY7vo3rReLabC7A11hewbYHsybgz565gmTzks',
      privateKey: 'EKF3J7NC5Dk6YUpfEVazdVS9GZQvpsd4bbCCpQtqaqgaHAJxGSZR',
    },
  },
  {
    id: 'weekly-new-wallet',
    role: 'borrower',
    label: 'Paid weekly, with a new wallet',
    customer: 'weekly',
    keys: {
      publicKey: 'B62qmGcCnAzuiDLLPa3BP5Nj6LqcfyVELApyLgoFzPyTUkYmiXTpKCZ',
      privateKey: 'EKF4PQv9XfSNs52ssXiQpVe9Dzo5DbYWVxGkarYKqG5xKr5dFkpo',
    },
  },
  {
    id: 'online-lender',
    role: 'lender',
    label: 'Online lender',
    keys: {
      publicKey: 'B62qkJftny7RrKHFNp4zg6ZX8cMWUSSu8rF3zVnPc3kMMo2PFa1kewE',
      privateKey: 'EKEbYXXMHCurC83BngmjXNvrYKTmA3yRwp3ixAwKNa8xYwLAsRos',
    },
  },
  {
    id: 'credit-union',
    role: 'lender',
    label: 'Credit union',
    keys: {
      publicKey: 'B62qqwLus6DS3dZXCn4zeQGrsscBwArt6RtCfs8yjyPDwXrFGywvH2A',
      privateKey: 'EKEBMUq3tiA82ocdHsrjvrokZAmMCV7XC9YeTiAbtshx9GDdqADr',
    },
  },
  {
    id: 'mina-fund',
    role: 'lender',
    label: 'MINA fund',
    keys: {
      publicKey: 'B62qjsSuCf6kASBk8dzvFB9jrdvg7GYBjnauDGCbbF8bRQA71Dt4kNq',
      privateKey: 'EKEvZCkVSr6MjwUyBLty8CMMqSNNuYr27qmARCj7FKYB8ZL8jN3J',
    },
  },
];

/** The LoanIndex that the sandbox deploys at its genesis. */
export const SANDBOX_INDEX: KeyPair = {
  publicKey: 'B62qnvioB4N9CUYUj5QmhDMPV4sc3bQgBV7R6jhZJNBgBM8WpawL2Bv',
  privateKey: 'EKEje3HnQ6mhkbZWMeHK3HhSGLSg3BcJ8FahYK5AN7gHRBpWk3b4',
};

export const SANDBOX_MARKET = 'B62qm2urHJqX1imGvYjv8Tx9V3oVAvXXMKez3b4DSECrBjkiCxe9BmM';

/** A play dollar, on the standard's own contract. It has no issuer, so nobody mints or pauses it. */
export const SANDBOX_TOKEN: KnownToken = {
  address: 'B62qq9s7YK39px5FZ42yKTthYxLApoMMMQ3pZxy1w7nponYkD5crMJh',
  symbol: 'USD',
  decimals: 6,
};
