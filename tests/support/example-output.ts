/** What each example prints, with real proofs or without. */

export const EXPECTED_OUTPUT = {
  pool: ['The pool has lent 80000000000 nanomina.'],
  treasury: [
    'The treasury holds 510000000000 nanomina.',
    'It has paid 168863235633 nanomina, the first of three instalments.',
  ],
};
