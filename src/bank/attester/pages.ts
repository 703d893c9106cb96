/** What the customer sees of the attester. Only Plaid's page has a script. */
import type { Answer } from '../server/http.ts';
import { fold } from '../words.ts';
import type { Consent, WayBack } from './consents.ts';
import { hashSource, html, Html, page } from './html.ts';
import type { Bank } from './providers/provider.ts';
import type { Settings } from './settings.ts';

export interface ConsentView extends WayBack {
  settings: Settings;
  /** Ties the form to this browser's cookie. */
  formKey: string;
  providers: string[];
  /** Those whose list of banks could not be had. */
  unreachable: string[];
  banks: Bank[];
  search: { text: string; country: string };
  isDemo: boolean;
  keptMinutes: number;
}

const MAX_BANKS_SHOWN = 40;
const COUNTRIES = new Intl.DisplayNames('en', { type: 'region' });
const PLAID_CDN = 'https://cdn.plaid.com';
const OPEN_LINK = `
const { token, state } = document.querySelector('button').dataset;
const back = (more) => location.replace('/callback?' + new URLSearchParams({ state, ...more }));
const link = Plaid.create({ token, onSuccess: (code) => back({ code }), onExit: () => back({ error: 'access_denied' }) });
document.querySelector('button').onclick = () => link.open();
link.open();`;

export function consentPage(view: ConsentView): Answer {
  const { settings, returnUrl, state, providers, unreachable } = view;
  const { name = new URL(settings.publicUrl).host, privacyUrl } = settings.operator ?? {};
  const declined = new URLSearchParams({
    state,
    error: 'You chose not to connect a bank, and nothing was read.',
  });
  return page(
    'Connect your bank',
    html`<p class="muted">An attester for OCTA, run by <strong>${name}</strong></p>
      <h1>Connect your bank</h1>
      ${view.isDemo && html`<p class="notice">This is a demonstration. Its key is published, so its signature vouches for nothing.</p>`}
      <ul>
        <li>
          You log in to your own bank. ${name} never sees your password, and cannot move your money.
        </li>
        <li>
          ${name} and ${providers.join(' or ')} see your name, your account’s number and balance,
          and up to 14 months of transactions.
        </li>
        <li>
          ${name} signs them for ${new URL(returnUrl).host}, ends its access, and forgets them
          within ${String(view.keptMinutes)} minutes. You must take its word for that.
        </li>
        <li>
          Lenders learn only whether you meet their policy. ${name} can link your loans to your
          account, for good.
        </li>
      </ul>
      ${privacyUrl && html`<p><a href="${privacyUrl}">How ${name} treats your data</a></p>`}
      <h2>Choose your bank to agree</h2>
      ${unreachable.map((provider) => html`<p class="notice">${provider} did not answer, so its banks are missing here. Try again in a few minutes.</p>`)}
      ${choiceOfBank(view)}
      <p><a href="${returnUrl}#${declined.toString()}">Go back without connecting</a></p>`,
  );
}

function choiceOfBank({ banks, search, returnUrl, state, formKey }: ConsentView): Html {
  const countryName = (code: string): string => COUNTRIES.of(code) ?? code;
  const countries = [...new Set(banks.map(({ country }) => country))].sort((a, b) =>
    countryName(a).localeCompare(countryName(b)),
  );
  const wanted = fold(search.text).split(' ');
  const found = banks
    .filter(({ country }) => country === (search.country || country))
    .filter(({ name, isAny }) => isAny || wanted.every((word) => fold(name).includes(word)));
  const shown = found.filter(({ isAny }, i) => isAny || i < MAX_BANKS_SHOWN);
  const wayBack = html`<input type="hidden" name="return" value="${returnUrl}" />
    <input type="hidden" name="state" value="${state}" />`;

  return html`<form method="get" action="/connect" role="search">
      ${wayBack}
      <label>Name of your bank <input type="search" name="q" value="${search.text}" /></label>
      <label>
        Country
        <select name="in">
          <option value="">Any</option>
          ${countries.map((code) => html`<option value="${code}" ${code === search.country && 'selected'}>${countryName(code)}</option>`)}
        </select>
      </label>
      <button>Search</button>
    </form>
    ${found.length === 0 && html`<p>No bank matches. Try a part of its name, or another country.</p>`}
    ${shown.length < found.length && html`<p class="muted">${String(shown.length)} of ${String(found.length)} banks. Search to find yours.</p>`}
    ${countries.map((code) => {
      const own = shown.filter(({ country }) => country === code);
      return (
        own.length > 0 &&
        html`<h3>${countryName(code)}</h3>
          <form method="post" action="/connect">
            ${wayBack}
            <input type="hidden" name="key" value="${formKey}" />
            <input type="hidden" name="country" value="${code}" />
            ${own.map(({ name }) => html`<button name="bank" value="${name}">${name}</button>`)}
          </form>`
      );
    })}`;
}

/** Plaid Link must come from Plaid, and styles its own frame. */
export function plaidPage(linkToken: string, id: string): Answer {
  const script = new Html(`<script>${OPEN_LINK}</script>`);
  return page(
    'Log in at your bank',
    html`<h1>Log in at your bank</h1>
      <p>Plaid asks which bank is yours. Its dialog needs JavaScript.</p>
      <button data-token="${linkToken}" data-state="${id}">Open Plaid</button>
      <script src="${PLAID_CDN}/link/v2/stable/link-initialize.js"></script>
      ${script}`,
    `script-src ${PLAID_CDN} ${hashSource(OPEN_LINK)}; style-src 'unsafe-inline'; frame-src ${PLAID_CDN}; connect-src https://*.plaid.com`,
  );
}

export function progressPage({ bank, entriesRead }: Consent): Answer {
  const count =
    entriesRead > 0
      ? `${entriesRead.toLocaleString('en')} transactions so far.`
      : 'This can take a minute.';
  return page(
    'Reading your account',
    html`<h1>Reading your account</h1>
      <progress aria-label="Reading"></progress>
      <p role="status">${!bank.isAny && `${bank.name} is sending your transactions.`} ${count}</p>
      <p class="muted">Keep this page open. It takes you back by itself.</p>`,
  );
}

export function problemPage(message: string): Answer {
  return page(
    'Nothing was signed',
    html`<h1>Nothing was signed</h1>
      <p role="alert">${message}</p>`,
  );
}
