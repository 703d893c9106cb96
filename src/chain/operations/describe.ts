/** What an intent is called, what it acts on, and what it must not overlap with. */
import {
  assetOf,
  formatAmount,
  MINA,
  nameOfAsset,
  tokenAsset,
  type KnownToken,
} from '../../domain/asset.ts';
import { parseSignedStatement, type SignedStatement } from '../../domain/statement.ts';
import type { Intent } from '../client-types.ts';
import { encodeMemo } from '../memo.ts';
import type { StoredOperation } from './stored.ts';

type Description = Pick<
  StoredOperation,
  'kind' | 'title' | 'offer' | 'subject' | 'index' | 'market' | 'claims' | 'dueSlot' | 'priorProof'
>;

export function describe(intent: Intent, sender: string, tokens: KnownToken[]): Description {
  const about = { kind: intent.kind, title: titleOf(intent, tokens) };
  if (intent.kind === 'deploy-index') {
    return { ...about, index: intent.deployKey.publicKey, claims: [`index ${sender}`] };
  }
  if (intent.kind === 'deploy-market') {
    return { ...about, market: intent.deployKey.publicKey, claims: [`market ${sender}`] };
  }
  if (intent.kind === 'publish') {
    // A second try comes with a new deploy key, so it is known by its terms.
    const { deployKey, depositNano, terms } = intent;
    const twin = `publish ${sender} ${depositNano} ${terms.rateBps} ${terms.termDays}${terms.token ?? ''}`;
    return { ...about, offer: deployKey.publicKey, claims: [deployKey.publicKey, twin] };
  }
  if ('dealing' in intent || 'statement' in intent) {
    const { offer, subject } =
      'dealing' in intent
        ? intent.dealing
        : { offer: intent.offer, subject: subjectOf(intent.statement) };
    const claims = [`${offer.address} ${subject}`];
    // A refresh runs inside the payout that needs it, so only payouts exclude each other.
    if (offer.market && (intent.kind === 'borrow' || intent.kind === 'accept'))
      claims.push(`payout ${subject}`);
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

function titleOf(intent: Intent, tokens: KnownToken[]): string {
  if ('deployKey' in intent) {
    if (intent.kind === 'deploy-index') return 'Create an index';
    if (intent.kind === 'deploy-market') return 'Create a Market';
    const { token } = intent.terms;
    const asset = token === undefined ? MINA : tokenAsset(token, tokens);
    // The decimals of an unknown token have not been read yet.
    return asset.isKnown
      ? `Publish an offer of ${formatAmount(intent.depositNano, asset)}`
      : `Publish an offer in ${nameOfAsset(asset)}`;
  }
  const { offer } = 'dealing' in intent ? intent.dealing : intent;
  const amount = (nano: bigint): string => formatAmount(nano, assetOf(offer));
  switch (intent.kind) {
    case 'register':
      return 'List the offer';
    case 'pause':
      return 'Pause the offer';
    case 'resume':
      return 'Resume the offer';
    case 'close':
      return 'Close the offer';
    case 'top-up':
      return `Add ${amount(intent.amountNano)} to the offer`;
    case 'withdraw':
      return `Withdraw ${amount(intent.amountNano)}`;
    case 'request':
      return `Ask for ${amount(intent.amountNano)}`;
    case 'borrow':
      return `Borrow ${amount(intent.amountNano)}`;
    case 'answer':
      return "Answer the lender's question";
    case 'ask-for-more':
      return 'Ask for a further proof';
    case 'approve':
      return `Offer ${amount(intent.amountNano)}`;
    case 'reject':
      return 'Reject the request';
    case 'cancel':
      return 'Cancel the request';
    case 'accept':
      return `Accept ${amount(intent.dealing.record.offeredNano)}`;
    case 'repay':
      if (intent.amountNano === 'next') return 'Make the next payment';
      return intent.amountNano === 'all'
        ? 'Repay the loan in full'
        : `Repay ${amount(intent.amountNano)}`;
    case 'refresh-file':
      return 'Bring the credit file up to date';
  }
}

/** Random, so it says nothing of the user, and lets the archive find the transaction. */
export function memoOf(operationId: string): string {
  return encodeMemo(`OCTA ${operationId}`);
}
