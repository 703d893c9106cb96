/** The attester: it reads an account with its owner's consent, and signs it as a bank would. */
import type { IncomingMessage } from 'node:http';
import { dayAt } from '../../domain/calendar.ts';
import { daysLeft } from '../../domain/key-certificate.ts';
import { bankOf } from '../../domain/statement.ts';
import { API_PATH } from '../api-client.ts';
import { answerApi, type Api } from '../server/api.ts';
import { listen, refusal, type Answer, type Running } from '../server/http.ts';
import { rateLimit } from '../server/rate-limit.ts';
import { assertCanSign, signerOf, type SigningKey } from '../sign.ts';
import { Consents } from './consents.ts';
import { comeBack, leadToBank, showConsent, type Attester } from './journey.ts';
import { LIMITS, type Limits } from './limits.ts';
import { problemPage } from './pages.ts';
import { problemOf, type Problem } from './problems.ts';
import { enableBanking } from './providers/enable-banking.ts';
import { plaid } from './providers/plaid.ts';
import type { Settings } from './settings.ts';
import { addressOf, isLoopback } from './visitor.ts';

export interface AttesterOptions {
  key: SigningKey;
  /** Whether it is the demo bank's, which anyone has. No other signs a provider's test data. */
  isKeyPublished: boolean;
  settings: Settings;
  host: string;
  port: number;
  limits?: Partial<Limits>;
  /** Each line has a problem's code and the name of a check, and nothing of any customer. */
  log(line: string): void;
}

type Route = (request: IncomingMessage, url: URL, attester: Attester) => Promise<Answer>;

const ROUTES: Record<string, Route> = {
  'GET /connect': showConsent,
  'POST /connect': leadToBank,
  'GET /callback': comeBack,
};
const STATUSES: Record<string, number> = {
  busy: 429,
  'provider-failed': 502,
  fault: 500,
  'signing-key-expired': 503,
};

export async function serveAttester(options: AttesterOptions): Promise<Running> {
  const attester = attesterOf(options);
  const { settings, consents, secondsToWait, onFault } = attester;
  const api: Api = {
    origins: settings.returnTo.map((site) => new URL(site).origin),
    secondsToWait,
    accessOf: async (token) =>
      consents.hasStatement(token)
        ? { signFor: (holder) => consents.sign(token, holder) }
        : undefined,
    onFault: (error) => onFault(problemOf(error)),
  };

  const server = await listen(options, async (request, url) => {
    if (url.pathname === API_PATH) return answerApi(request, url, api);
    if (url.pathname === '/health') return healthOf(options.key);
    const route = ROUTES[`${request.method} ${url.pathname}`];
    if (!route) return refusal(404, 'This is an attester for OCTA. Start from the app.');
    try {
      // No account is read that could not then be signed.
      assertCanSign(options.key);
      return await route(request, url, attester);
    } catch (error) {
      const problem = problemOf(error);
      if (problem.code === 'fault') onFault(problem);
      return { ...problemPage(problem.message), status: STATUSES[problem.code] ?? 400 };
    }
  });
  return { url: server.url, close: () => server.close().then(() => consents.close()) };
}

function healthOf(key: SigningKey): Answer {
  const signer = signerOf(key);
  const hasExpired = daysLeft(signer.certificate, dayAt(Date.now())) < 0;
  return {
    status: hasExpired ? 503 : 200,
    body: { bank: bankOf(signer), through: signer.certificate?.through },
  };
}

function attesterOf({ key, isKeyPublished, settings, log, ...options }: AttesterOptions): Attester {
  const limits = { ...LIMITS, ...options.limits };
  const onFault = ({ code, detail }: Problem): void => log(detail ? `${code}: ${detail}` : code);
  const forProviders = { limits, onFault, acceptsSandbox: isKeyPublished };
  const waitOf = rateLimit(settings.requestsPerMinute);
  return {
    settings,
    limits,
    onFault,
    isDemo: isKeyPublished,
    consents: new Consents(key, limits, onFault),
    providers: [
      settings.enableBanking && enableBanking(settings.enableBanking, forProviders),
      settings.plaid && plaid(settings.plaid, forProviders),
    ].filter((provider) => provider !== undefined),
    // The operator's own machine is no customer, unless its proxy names one.
    secondsToWait(request) {
      const address = addressOf(request, settings);
      return isLoopback(address) ? 0 : waitOf(address);
    },
  };
}
