/** The customer's way through the attester: the consent page, the bank, and back to the app. */
import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { textOf, type Answer } from '../server/http.ts';
import type { Consents, Outcome, WayBack } from './consents.ts';
import type { Limits } from './limits.ts';
import { consentPage, plaidPage, progressPage } from './pages.ts';
import { check, Problem, problemOf } from './problems.ts';
import type { Bank, Provider } from './providers/provider.ts';
import { hashOf, newSecret } from './secrets.ts';
import type { Settings } from './settings.ts';
import { addressOf, cookieOf, setCookie, wayBackIn } from './visitor.ts';

export interface Attester {
  settings: Settings;
  limits: Limits;
  providers: Provider[];
  consents: Consents;
  isDemo: boolean;
  secondsToWait(request: IncomingMessage): number;
  onFault(problem: Problem): void;
}

const MAX_FORM_BYTES = 16_384;

/** `GET /connect` */
export async function showConsent(
  request: IncomingMessage,
  url: URL,
  attester: Attester,
): Promise<Answer> {
  const { settings, providers, isDemo, limits } = attester;
  const wayBack = wayBackIn(url.searchParams, settings);
  const cookie = cookieOf(request, settings) ?? newSecret();
  const lists = await listsOfBanks(attester);
  const answer = consentPage({
    ...wayBack,
    settings,
    isDemo,
    formKey: hashOf(cookie),
    providers: providers.map(({ name }) => name),
    unreachable: lists.filter(({ banks }) => !banks).map(({ provider }) => provider.name),
    banks: lists.flatMap(({ banks }) => banks ?? []),
    search: {
      text: url.searchParams.get('q')?.slice(0, 100) ?? '',
      country: url.searchParams.get('in') ?? '',
    },
    keptMinutes: Math.ceil(limits.statementMs / 60_000),
  });
  return withHeaders(answer, { 'set-cookie': setCookie(cookie, settings) });
}

/** `POST /connect` */
export async function leadToBank(
  request: IncomingMessage,
  _: URL,
  attester: Attester,
): Promise<Answer> {
  const { settings, consents } = attester;
  const form = new URLSearchParams(
    await textOf(request.iterator({ destroyOnReturn: false }), MAX_FORM_BYTES),
  );
  const wayBack = wayBackIn(form, settings);
  // Another site can post this form, but cannot read the key that goes with the cookie.
  const browser = hashOf(cookieOf(request, settings) ?? newSecret());
  check(form.get('key') === browser, 'no-cookie');
  check(attester.secondsToWait(request) === 0, 'busy', 'rate limit');

  const [country, name] = ['country', 'bank'].map((field) => form.getAll(field).at(-1));
  const isChosen = (bank: Bank): boolean =>
    bank.country === country && (bank.isAny ?? bank.name === name);
  const lists = await listsOfBanks(attester);
  const { provider, banks } = lists.find((list) => list.banks?.some(isChosen)) ?? {};
  check(provider && banks, lists.every((list) => list.banks) ? 'unknown-bank' : 'provider-failed');

  const bank = banks.find(isChosen)!;
  const id = consents.open({ ...wayBack, browser, provider, bank });
  try {
    const login = await provider.begin(bank, new URL('/callback', settings.publicUrl).href, id);
    return 'url' in login ? redirect(login.url) : plaidPage(login.linkToken, id);
  } catch (error) {
    consents.forget(id);
    const problem = problemOf(error);
    attester.onFault(problem);
    return backTo(wayBack, { error: problem.message });
  }
}

/**
 * `GET /callback`. The bank's code and the cookie must come together: whoever began a consent and
 * sent its link to someone else has no code, and that other person has no cookie.
 */
export async function comeBack(
  request: IncomingMessage,
  url: URL,
  attester: Attester,
): Promise<Answer> {
  const { settings, consents, limits } = attester;
  const id = url.searchParams.get('state') ?? '';
  const consent = consents.find(id);
  check(consent, 'expired');
  check(consent.browser === hashOf(cookieOf(request, settings) ?? ''), 'no-cookie');

  const [code, error] = [url.searchParams.get('code'), url.searchParams.get('error')];
  if (!consent.outcome && (!code || error)) {
    consents.forget(id);
    const isDeclined = error === null || /denied|cancel|declin/i.test(error);
    return backTo(consent, {
      error: new Problem(isDeclined ? 'declined' : 'provider-failed').message,
    });
  }
  const reading = consents.read(id, code!, {
    address: addressOf(request, settings),
    headers: request.headers,
  });
  const outcome = await Promise.race([
    reading,
    sleep(limits.patienceMs, undefined, { ref: false }),
  ]);
  if (!outcome)
    return withHeaders(progressPage(consent), { refresh: `1; url=/callback?state=${id}` });
  consents.forget(id);
  return backTo(consent, outcome);
}

/** A provider that does not answer has no list, which is not an empty one. */
function listsOfBanks({
  providers,
  onFault,
}: Attester): Promise<{ provider: Provider; banks?: Bank[] }[]> {
  return Promise.all(
    providers.map(async (provider) => ({
      provider,
      banks: await provider.banks().catch((error: unknown) => void onFault(problemOf(error))),
    })),
  );
}

/** In the fragment, which no server sees. */
function backTo({ returnUrl, state }: WayBack, outcome: Outcome): Answer {
  return redirect(`${returnUrl}#${new URLSearchParams({ state, ...outcome })}`);
}

function redirect(location: string): Answer {
  return { status: 303, headers: { location, 'referrer-policy': 'no-referrer' } };
}

function withHeaders(answer: Answer, headers: Answer['headers']): Answer {
  return { ...answer, headers: { ...answer.headers, ...headers } };
}
