/**
 * What the first release (fb5fad3) stored. Its own client made the sandbox, with a listed offer and
 * an open loan of 500 MINA, and its own site then published an unlisted offer, kept the statement,
 * made a proof request and saved the backup. The files must never be made again or edited.
 */
import { readFileSync } from 'node:fs';

const text = (name) =>
  readFileSync(new URL(`../fixtures/release-1/${name}`, import.meta.url), 'utf8');
const json = (name) => JSON.parse(text(`${name}.json`));

export const FIRST_RELEASE = {
  /** Its `accounts` are the entries of a Map. */
  sandbox: json('sandbox'),
  /** `localStorage`, and every IndexedDB database but the sandbox's. */
  browser: json('browser'),
  backup: json('backup'),
  statement: json('statement'),
  requestLink: text('request-link.txt').trim(),
  proof: json('proof'),
};
