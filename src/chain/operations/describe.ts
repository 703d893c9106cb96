/** What an intent is called, what it acts on, and what it must not overlap with. */
import { formatMina } from '../../domain/money.ts';
import { parseSignedStatement, type SignedStatement } from '../../domain/statement.ts';
import type { Intent } from '../client-types.ts';
import { encodeMemo } from '../memo.ts';
import type { StoredOperation } from './stored.ts';

type Description = Pick<
  StoredOperation,
  'kind' | 'title' | 'offer' | 'subject' | 'index' | 'claims' | 'dueSlot' | 'priorProof'
>;

export function describe(intent: Intent, sender: string): Description {
  const about = { kind: intent.kind, title: titleOf(intent) };
  if (intent.kind === 'deploy-index') {
    return { ...about, index: intent.deployKey.publicKey, claims: [`index ${sender}`] };
  }
  if (intent.kind === 'publish') {
    // A second try comes with a new deploy key, so it is known by its terms.
    const { deployKey, depositNano, terms } = intent;
    const twin = `publish ${sender} ${depositNano} ${terms.rateBps} ${terms.termDays}`;
    return { ...about, offer: deployKey.publicKey, claims: [deployKey.publicKey, twin] };
  }
  if ('dealing' in intent || intent.kind === 'request') {
    const { offer, subject } =
      'dealing' in intent
        ? intent.dealing
        : { offer: intent.offer, subject: subjectOf(intent.statement) };
    const claims = [`${offer.address} ${subject}`];
    return { ...about, offer: offer.address, subject, claims, ...keptOfRecord(intent) };
  }
  const { address } = intent.offer;
  const parts = {
    register: ['register'],
    'top-up': ['top-up'],
    withdraw: ['withdraw'],
    pause: ['status'],
    resume: ['status'],
    close: ['status', 'top-up', 'withdraw'],
  }[intent.kind];
  return { ...about, offer: address, claims: parts.map((part) => `${address} ${part}`) };
}

function keptOfRecord(intent: Intent): Pick<Description, 'dueSlot' | 'priorProof'> {
  if (intent.kind === 'repay') return { dueSlot: intent.dealing.record.dueSlot };
  if (intent.kind !== 'ask-for-more') return {};
  const { revision, bank, provedThroughDay } = intent.dealing.record;
  return { priorProof: { revision, bank, provedThroughDay } };
}

/** An unsigned statement has none, and the parser says so best. */
function subjectOf(statement: SignedStatement): string {
  return statement?.subject?.publicKey ?? parseSignedStatement(statement).subject.publicKey;
}

function titleOf(intent: Intent): string {
  switch (intent.kind) {
    case 'deploy-index':
      return 'Create an index';
    case 'publish':
      return `Publish an offer of ${formatMina(intent.depositNano)}`;
    case 'register':
      return 'List the offer on the index';
    case 'pause':
      return 'Pause the offer';
    case 'resume':
      return 'Resume the offer';
    case 'close':
      return 'Close the offer';
    case 'top-up':
      return `Add ${formatMina(intent.amountNano)} to the offer`;
    case 'withdraw':
      return `Withdraw ${formatMina(intent.amountNano)}`;
    case 'request':
      return `Ask for ${formatMina(intent.amountNano)}`;
    case 'answer':
      return "Answer the lender's question";
    case 'ask-for-more':
      return 'Ask for a further proof';
    case 'approve':
      return `Offer ${formatMina(intent.amountNano)}`;
    case 'reject':
      return 'Reject the request';
    case 'cancel':
      return 'Cancel the request';
    case 'accept':
      return `Accept ${formatMina(intent.dealing.record.offeredNano)}`;
    case 'repay':
      return intent.amountNano === 'all'
        ? 'Repay the loan in full'
        : `Repay ${formatMina(intent.amountNano)}`;
  }
}

/** Random, so it says nothing of the user, and lets the archive find the transaction. */
export function memoOf(operationId: string): string {
  return encodeMemo(`OCTA ${operationId}`);
}
