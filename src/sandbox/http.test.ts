import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveSandbox } from './http.ts';
import { remoteControl } from './testing/remote-control.ts';

let server;
let control;

beforeAll(async () => {
  server = await serveSandbox({ faults: true });
  control = remoteControl(server.url);
});
afterAll(() => server.close());

const post = (body, signal?) => fetch(server.url, { method: 'POST', body, signal });
const ask = (query = '{ networkID }', signal?) => post(JSON.stringify({ query }), signal);

test('listens on loopback, and lets any page call it', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/graphql$/);
  const preflight = await fetch(server.url, { method: 'OPTIONS' });
  expect([preflight.status, preflight.headers.get('access-control-allow-origin')]).toEqual([
    204,
    '*',
  ]);
  expect(await (await ask()).json()).toEqual({ data: { networkID: 'mina:sandbox' } });
});

test('says what is wrong with a request that is not GraphQL', async () => {
  const replies = await Promise.all([
    post('{'),
    post('null'),
    post('{"query":1}'),
    fetch(server.url),
    fetch(new URL('/other', server.url)),
    post(' '.repeat(2 ** 25 + 1)),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([400, 400, 400, 405, 404, 413]);
});

test('says so when its port is taken', async () => {
  const port = Number(new URL(server.url).port);
  await expect(serveSandbox({ port })).rejects.toThrow(`port ${port}: it is in use`);
});

test('plays each fault as often as asked, and logs it', async () => {
  await control.takeRequests();
  await control.fail({ kind: 'http-429', times: 2 });
  for (const kind of ['http-502', 'html-page', 'lost-reply', 'timeout'])
    await control.fail({ kind });

  expect((await ask()).headers.get('retry-after')).toBe('1');
  expect([(await ask()).status, (await ask()).status]).toEqual([429, 502]);
  expect(await (await ask()).text()).toMatch(/^<!doctype html>/);
  await expect(ask().then((reply) => reply.text())).rejects.toThrow();

  const leave = new AbortController();
  const unanswered = ask(undefined, leave.signal);
  const log = [];
  await expect.poll(async () => log.push(...(await control.takeRequests()))).toBe(6);
  leave.abort();
  await expect(unanswered).rejects.toMatchObject({ name: 'AbortError' });
  expect(log.at(-1)).toMatchObject({ fields: ['networkID'], fault: 'timeout' });
  expect((await ask()).status).toBe(200);
});

test('takes the archive down and leaves the node up', async () => {
  const archive = () => ask('{ networkState { __typename } }');
  await control.setArchiveDown(true);
  expect([(await archive()).status, (await ask()).status]).toEqual([503, 200]);
  await control.clearFaults();
  expect((await archive()).status).toBe(200);
});

test('refuses a switch that it does not have, and a value that a switch cannot take', async () => {
  await expect(control.explode()).rejects.toThrow('There is no switch explode');
  await expect(control.fund({ address: 'x', amountNano: '1' })).rejects.toThrow('for address');
  await expect(control.reorganise({ depth: 290 })).rejects.toThrow('cannot undo 290 blocks');
});
