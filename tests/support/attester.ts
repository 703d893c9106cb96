/** Switches for the stand-in providers, and a customer who walks through an attester without a browser. */
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { STAND_IN_BANKS } from '../../mock-bank/open-banking/enable-banking.ts';
import type { Call, Meddler } from '../../mock-bank/open-banking/stand-in.ts';
import { randomKeyPair } from '../../src/contracts/layout/statement-signature.ts';

export const SITE = 'https://octa.example/app/';
export const EUROPE = { country: STAND_IN_BANKS[0]!.country, bank: STAND_IN_BANKS[0]!.name };
export const AMERICA = { country: 'US', bank: 'Any bank in the United States' };
export const HOLDER = randomKeyPair().publicKey;
export const APPLICATION = {
  applicationId: randomUUID(),
  ...generateKeyPairSync('rsa', { modulusLength: 2048 }),
};

type Fields = Record<string, string>;

interface Reachable {
  url: string;
  america?: { logIn(linkToken: string, customer: string): string };
}

/** A switch that changes the replies on one path. `change` may edit the body, or return another. */
export function onReply(
  path: string,
  change: (body: object, call: Call) => object | void,
): Meddler {
  return async (call, serve) => {
    const answer = await serve(call);
    if (answer.status !== 200 || !call.url.pathname.endsWith(path)) return answer;
    return { ...answer, body: change(answer.body as object, call) ?? answer.body };
  };
}

/** A switch that answers in the provider's place on one path. */
export function instead(path: string, answer: Meddler): Meddler {
  return (call, serve) => (call.url.pathname.endsWith(path) ? answer(call, serve) : serve(call));
}

/** The stand-in calls itself a sandbox, which only the published key would sign. */
export const inProduction = onReply('/application', (body) => ({
  ...body,
  environment: 'PRODUCTION',
}));

/** One browser, with its cookie. */
export class Visitor {
  cookie = '';

  readonly attester: Reachable;
  readonly headers: Fields;

  constructor(attester: Reachable, headers: Fields = {}) {
    this.attester = attester;
    this.headers = headers;
  }

  async go(url: string, form?: Fields) {
    const response = await fetch(new URL(url, this.attester.url), {
      redirect: 'manual',
      headers: { cookie: this.cookie, ...this.headers },
      ...(form && { method: 'POST', body: new URLSearchParams(form) }),
    });
    this.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? this.cookie;
    const { status, headers } = response;
    return { status, headers, location: headers.get('location'), text: await response.text() };
  }

  /** Posts the consent page's form. */
  async choose(bank: Fields = EUROPE) {
    const wayBack = { return: `${SITE}offer?address=1`, state: 'a b&c' };
    const { text } = await this.go(`/connect?${new URLSearchParams(wayBack)}`);
    return this.go('/connect', {
      ...wayBack,
      key: /name="key" value="(.+?)"/.exec(text)?.[1] ?? '',
      ...bank,
    });
  }

  /** Gives the address to which the bank sends the customer back. */
  async logIn(customer: string, bank: Fields = EUROPE): Promise<string> {
    const { location, text } = await this.choose(bank);
    if (location)
      return location.startsWith(SITE)
        ? location
        : (await this.go(location, { customer })).location!;
    const [, token = '', state = ''] = /data-token="(.+?)" data-state="(.+?)"/.exec(text)!;
    return `/callback?${new URLSearchParams({ state, code: this.attester.america!.logIn(token, customer) })}`;
  }

  /** Follows the progress page to the app, and gives what the fragment holds. */
  async comeBack(callback: string) {
    let url = callback;
    while (!url.startsWith(SITE)) {
      const { location, headers, text } = await this.go(url);
      url = location ?? headers.get('refresh')?.split('url=')[1] ?? '';
      if (!url) throw new Error(text);
    }
    return Object.fromEntries(new URLSearchParams(new URL(url).hash.slice(1)));
  }

  fetchStatement(token: string, holder = HOLDER) {
    const headers = { authorization: `Bearer ${token}`, ...this.headers };
    return fetch(`${this.attester.url}/api/transactions?holder=${holder}`, { headers });
  }

  /** The signed statement, or else `{ error }`. */
  async attest(customer: string, bank?: Fields) {
    const { token, error } = await this.comeBack(await this.logIn(customer, bank));
    return token ? (await this.fetchStatement(token)).json() : { error };
  }
}
