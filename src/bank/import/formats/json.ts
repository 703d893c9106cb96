/** Tells whose JSON a file is, by its shape. */
import type { Inquiry } from '../inquiry.ts';
import type { Section } from '../section.ts';
import { readBerlinGroup } from './berlin-group.ts';
import type { JsonDocument } from './json-document.ts';
import { readPlaid } from './plaid.ts';
import { readUkOpenBanking } from './uk-open-banking.ts';

/** Undefined for OCTA's own statement, and for what is nearest to one. */
export function readProviderJson(document: JsonDocument, inquiry: Inquiry): Section[] | undefined {
  const { Data, transactions, added, accounts, version } = Object(document.value);
  if (Data?.Transaction !== undefined) return readUkOpenBanking(document, inquiry);
  if ((transactions?.booked ?? transactions?.pending) !== undefined) {
    return readBerlinGroup(document, inquiry);
  }
  const isPlaid = Array.isArray(accounts) || (transactions ?? added)?.[0]?.account_id !== undefined;
  return isPlaid && version === undefined ? readPlaid(document, inquiry) : undefined;
}
