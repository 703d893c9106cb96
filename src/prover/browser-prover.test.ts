/** The page's side of the prover, against workers that do only what each test tells them. */
import { expose } from 'comlink';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { OctaError } from '../domain/errors.ts';
import { BrowserProver } from './browser-prover.ts';
import { Estimates } from './estimates.ts';
import { MIN_PATIENCE_MS, RECYCLE_ABOVE_MIB, TaskQueue, TICK_MS } from './task-queue.ts';

const REQUEST = { domain: 'testnet', action: { kind: 'request' } };
const REGISTER = { domain: 'testnet', action: { kind: 'register' } };
const never = () => new Promise(() => {});

let prover, workers, calls, behave;

function spawn() {
  const { port1, port2 } = new MessageChannel();
  const id = workers.length;
  const act =
    (name, usual) =>
    async (...args) => {
      calls.push(`${id} ${name}${name === 'compile' ? ` ${args.join(' ').trim()}` : ''}`);
      return behave[name] ? behave[name](id, ...args) : usual;
    };
  const lock = Promise.withResolvers();
  const name = crypto.randomUUID();
  const api = {
    holdLock: () =>
      new Promise((held) => navigator.locks.request(name, () => (held(name), lock.promise))),
    start: act('start'),
    compile: act('compile', { hits: 1, misses: 0 }),
    prove: act('prove', 'proof'),
    memoryMiB: () => behave.memoryMiB ?? 400,
  };
  expose(api, port2);
  const terminate = () => (port1.close(), lock.resolve());
  workers.push(Object.assign(port1, { terminate }));
  return port1;
}

const called = (call) => vi.waitFor(() => expect(calls).toContain(call));

beforeEach(() => {
  [workers, calls, behave] = [[], [], {}];
  const saved = new Map();
  vi.stubGlobal('localStorage', {
    getItem: (key) => saved.get(key),
    setItem: saved.set.bind(saved),
  });
  prover = new BrowserProver(new TaskQueue(spawn, new Estimates()), 'cache/');
});

afterEach(() => {
  workers.forEach((worker) => worker.terminate());
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('jobs started together run in turn, and each circuit is compiled once', async () => {
  const gate = Promise.withResolvers();
  behave.prove = () => gate.promise;
  const stages = [];
  const onProgress = ({ stage }) => stages.push(stage);
  const jobs = [
    prover.prove(REQUEST),
    prover.prove(REGISTER, { onProgress }),
    prover.prove(REQUEST),
  ];
  await called('0 prove');
  expect(calls).toEqual(['0 start', '0 compile Loan testnet', '0 prove']);
  expect(stages.at(-1)).toBe('queued');
  gate.resolve('proof');
  expect(await Promise.all(jobs)).toEqual(['proof', 'proof', 'proof']);
  expect(calls.slice(3)).toEqual(['0 compile LoanIndex testnet', '0 prove', '0 prove']);
});

test('progress goes through the stages, forwards only', async () => {
  const seen = [];
  await prover.prove(REQUEST, { onProgress: (progress) => seen.push(progress) });
  expect(seen.map(({ stage }) => stage)).toEqual(['queued', 'loading', 'compiling', 'proving']);
  const fractions = seen.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(seen.at(-1).remainingMs).toBeLessThan(seen[0].remainingMs);
});

test('estimates follow this device, also for steps not yet run and after a reload', () => {
  const before = new Estimates();
  const [small, credit] = [before.expectedMs('prove small'), before.expectedMs('prove credit')];
  before.record('prove small', 3 * small);
  expect(new Estimates().expectedMs('prove credit')).toBe(3 * credit);
});

test('a job carries on from the preparation of its own circuit', async () => {
  prover.prepare('Loan', 'testnet', 'requestLoan');
  await prover.prove(REQUEST);
  expect(calls).toEqual(['0 start', '0 compile Loan testnet requestLoan', '0 prove']);
});

test('preparation of another circuit does not hold a job up', async () => {
  behave.compile = (_, circuit) => (circuit === 'Loan' ? never() : {});
  prover.prepare('Loan', 'testnet', 'requestLoan');
  await called('0 compile Loan testnet requestLoan');
  expect(await prover.prove(REGISTER)).toBe('proof');
});

test('cancelling ends the running job at once, and the next one works', async () => {
  behave.prove = (id) => (id === 0 ? never() : 'proof');
  const abort = new AbortController();
  const [first, second] = [prover.prove(REQUEST, { signal: abort.signal }), prover.prove(REQUEST)];
  await called('0 prove');
  abort.abort();
  await expect(first).rejects.toMatchObject({ name: 'AbortError' });
  expect(await second).toBe('proof');
});

test('cancelling a queued job leaves the running one alone', async () => {
  const gate = Promise.withResolvers();
  behave.prove = () => gate.promise;
  const abort = new AbortController();
  const [first, second] = [prover.prove(REQUEST), prover.prove(REGISTER, { signal: abort.signal })];
  abort.abort();
  await expect(second).rejects.toMatchObject({ name: 'AbortError' });
  gate.resolve('proof');
  expect([await first, workers.length]).toEqual(['proof', 1]);
});

test('a worker that dies without a word is replaced, and the job finishes', async () => {
  behave.prove = (id) => (id === 0 ? never() : 'proof');
  const job = prover.prove(REQUEST);
  await called('0 prove');
  workers[0].terminate();
  expect(await job).toBe('proof');
});

test('a hung worker is replaced, and the job finishes', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  behave.prove = (id) => (id === 0 ? never() : 'proof');
  const job = prover.prove(REQUEST);
  await called('0 prove');
  vi.advanceTimersByTime(MIN_PATIENCE_MS + 2 * TICK_MS);
  expect([await job, workers.length]).toEqual(['proof', 2]);
});

test('a second crash is reported with its cause', async () => {
  behave.prove = () => Promise.reject(new Error('unreachable'));
  await expect(prover.prove(REQUEST)).rejects.toMatchObject({
    code: 'proving-failed',
    message: expect.stringContaining('unreachable'),
  });
  expect(workers).toHaveLength(2);
});

test("a circuit's refusal is not tried again", async () => {
  behave.prove = () => Promise.reject(new OctaError('proving-refused', 'The offer is paused.'));
  await expect(prover.prove(REQUEST)).rejects.toMatchObject({ code: 'proving-refused' });
  expect(workers).toHaveLength(1);
});

test('a worker that has grown too large, or serves another network, is replaced', async () => {
  behave.memoryMiB = RECYCLE_ABOVE_MIB + 1;
  await prover.prove(REQUEST);
  behave.memoryMiB = RECYCLE_ABOVE_MIB;
  await prover.prove(REQUEST);
  await prover.prove({ ...REQUEST, domain: 'mainnet' });
  expect(calls.filter((call) => call.includes('compile'))).toEqual([
    '0 compile Loan testnet',
    '1 compile Loan testnet',
    '2 compile Loan mainnet',
  ]);
});
