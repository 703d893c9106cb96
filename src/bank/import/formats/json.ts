/** Tells whose JSON a file is, by its shape. */
import type { Inquiry } from '../inquiry.ts';
import type { Section } from '../section.ts';
import { readBerlinGroup } from './berlin-group.ts';
import type { JsonDocument } from './json-document.ts';
import { readPlaid } from './plaid.ts';
import { readUkOpenBanking } from './uk-open-banking.ts';

/** Undefined for OCTA's own statement, and for what is nearest to one. */
export function readProviderJson(document: JsonDocument, inquiry: Inquiry): Section[] | undefined {
  // People also save just the list, or the object around it.
  const value = Object(document.value);
  const [first] = Array.isArray(value) ? value : [];
  if (value.Data?.Transaction ?? first?.CreditDebitIndicator) {
    return readUkOpenBanking(document, first ? { Data: { Transaction: value } } : value, inquiry);
  }
  if (value.transactions?.booked ?? value.transactions?.pending)
    return readBerlinGroup(document, value, inquiry);
  if (value.booked ?? first?.transactionAmount) {
    return readBerlinGroup(document, { transactions: first ? { booked: value } : value }, inquiry);
  }
  if (first?.account_id) return readPlaid(document, { transactions: value }, inquiry);
  const isPlaid =
    Array.isArray(value.accounts) || (value.transactions ?? value.added)?.[0]?.account_id;
  return isPlaid && value.version === undefined ? readPlaid(document, value, inquiry) : undefined;
}
