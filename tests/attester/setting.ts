/** What the attester's tests share: a day, a customer, and a watch on the providers' specifications. */
import { existsSync, readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { dateOf, dayOf } from '../../src/domain/calendar.ts';
import { startAttester } from '../support/attester-start.ts';

const SCHEMAS = '../shared/data/schemas';
const HAS_SCHEMAS = existsSync(SCHEMAS);
if (!HAS_SCHEMAS)
  console.warn(`Not checking the providers' specifications: there is no ${SCHEMAS}.`);

export const TODAY = '2026-06-15';

const days = Array.from({ length: 450 }, (_, i) => dateOf(dayOf(TODAY) - 449 + i));
const entries = days.flatMap((date) => [
  ...(date.endsWith('-25') ? [{ date, cents: 241_007, text: 'Ref 1', party: 'Werft GmbH' }] : []),
  ...(date.endsWith('-02') ? [{ date, cents: -70_000, text: 'Rate', party: 'Calder Bank' }] : []),
  // Two payments that look alike, on every third day.
  ...(dayOf(date) % 3 === dayOf(TODAY) % 3
    ? Array(2).fill({ date, cents: -1_999, text: 'Kiosk' })
    : []),
]);
export const MARA = {
  id: 'mara',
  name: 'Mara Beispiel',
  number: '55512345',
  currency: 'EUR',
  balanceCents: 1_500_000,
  entries,
};

const ajv = addFormats(new Ajv2020({ strict: false, logger: false }));
const specifications = {};

function faultsIn(provider, { method, url, body }, answer) {
  const specification = (specifications[provider] ??= load(provider));
  const path = Object.keys(specification.paths).find((one) =>
    new RegExp(`^${one.replace(/\{\w+\}/g, '[^/]+')}$`).test(url.pathname),
  );
  // The bank's own login is in no specification, and this copy of Plaid's lacks one path.
  if (!path) return ['/login', '/asset_report/remove'].includes(url.pathname) ? [] : [url.pathname];
  const {
    parameters = [],
    requestBody,
    responses,
  } = specification.paths[path][method.toLowerCase()];
  const check = (schema, value) => {
    const validate = ajv.getSchema(provider + schema.$ref) ?? ajv.compile(schema);
    return validate(value) ? [] : [`${method} ${path}: ${ajv.errorsText(validate.errors)}`];
  };
  const json = (part) => part.content['application/json'].schema;
  return [
    ...[...url.searchParams].flatMap(([name, value]) => {
      const known = parameters.find((one) => one.name === name);
      return known ? check(known.schema, value) : [`${path} has no ${name}`];
    }),
    ...(requestBody ? check(json(requestBody), body) : []),
    ...check(json(responses[answer.status] ?? responses.default), answer.body),
  ];
}

function load(provider) {
  // OpenAPI 3.0 says `nullable` where JSON Schema has a type.
  const specification = JSON.parse(
    readFileSync(`${SCHEMAS}/${provider}.json`, 'utf8'),
    (_, value) => {
      if (value?.nullable === undefined) return value;
      const { nullable, ...rest } = value;
      return nullable ? { anyOf: [rest, { type: 'null' }] } : rest;
    },
  );
  ajv.addSchema(specification, provider);
  return specification;
}

/** Each test starts on `TODAY`, and ends with every consent ended and every call as specified. */
export function attesters() {
  const [running, faults] = [[], []];
  const watcher = (provider) => async (call, serve) => {
    const answer = await serve(call);
    if (HAS_SCHEMAS) faults.push(...faultsIn(provider, call, answer));
    return answer;
  };
  beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(`${TODAY}T12:00Z`) }));
  afterEach(async () => {
    const all = running.splice(0);
    for (const attester of all) await attester.close();
    vi.useRealTimers();
    expect(faults.splice(0)).toEqual([]);
    expect(all.filter((one) => one.openSessions() > 0 && !one.mayStayOpen)).toEqual([]);
  });
  return async (options) => {
    const attester = await startAttester({ customers: () => [MARA], watcher, ...options });
    running.push(attester);
    return attester;
  };
}
