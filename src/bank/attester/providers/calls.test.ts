import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import * as z from 'zod/mini';
import { LIMITS } from '../limits.ts';
import { Calls } from './calls.ts';

async function droppingFirst(count, drop) {
  const seen = { requests: 0 };
  const server = createServer((request, response) => {
    if (++seen.requests <= count) request.socket[drop]();
    else response.end('"answered"');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  const calls = new Calls({ url, headers: {}, errorMember: 'error', problems: {} }, LIMITS);
  return { seen, answer: calls.call('GET /', z.string()) };
}

test.each(['destroy', 'resetAndDestroy'])(
  'a call outlasts a connection lost by %s',
  async (drop) => {
    const { answer } = await droppingFirst(2, drop);
    expect(await answer).toBe('answered');
  },
);

test('a provider that drops every connection has failed', async () => {
  const { seen, answer } = await droppingFirst(Infinity, 'destroy');
  await expect(answer).rejects.toMatchObject({ code: 'provider-failed', detail: 'no answer' });
  expect(seen.requests).toBe(3);
});
