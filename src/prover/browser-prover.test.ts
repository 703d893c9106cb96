/** The page's side of the prover, against workers that do only what each test tells them. */
import { expose } from 'comlink';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { OctaError } from '../domain/errors.ts';
import { BrowserProver } from './browser-prover.ts';
import { Estimates } from './estimates.ts';
import { chooseKernels } from './kernel-choice.ts';
import { MAX_MEMORY_MIB, MIN_PATIENCE_MS, TICK_MS } from './task-queue.ts';

const REQUEST = { domain: 'testnet', action: { kind: 'request', statement: {} } };
const REGISTER = { domain: 'testnet', action: { kind: 'register' } };
const [IN_MINA, IN_TOKEN] = [{ market: 'market' }, { market: 'market', token: 'token' }];
const jobOf = (kind, offer) => ({ domain: 'testnet', action: { kind, offer, amountNano: 1n } });
const commandWith = (proof) => JSON.stringify({ accountUpdates: [{ authorization: { proof } }] });
const PROVED = commandWith('proof');
const never = () => new Promise(() => {});

let prover, workers, calls, behave;

function spawn() {
  const { port1, port2 } = new MessageChannel();
  const id = workers.length;
  const act =
    (name, usual, detailOf) =>
    async (...args) => {
      calls.push([id, name, ...(detailOf?.(...args) ?? [])].join(' '));
      return behave[name] ? behave[name](id, ...args) : usual;
    };
  const lock = Promise.withResolvers();
  const name = crypto.randomUUID();
  const api = {
    holdLock: () =>
      new Promise((held) => navigator.locks.request(name, () => (held(name), lock.promise))),
    start: act('start', {}, ({ setup }) => [setup]),
    compile: act('compile', { hits: 1, misses: 0 }, ({ method, domain }) => [method, domain]),
    prove: act('prove', PROVED),
    answer: act('answer', { proof: 'answer' }),
    verifyAnswer: act('verify', true),
    memoryMiB: () => behave.memoryMiB ?? 400,
  };
  expose(api, port2);
  const terminate = () => (port1.close(), lock.resolve());
  workers.push(Object.assign(port1, { terminate }));
  return port1;
}

const starts = () => calls.filter((call) => call.includes('start'));
const compiles = () =>
  calls.flatMap((call) => /^(\d) compile (\w+)/.exec(call)?.slice(1).join(' ') ?? []);
const called = (call) => vi.waitFor(() => expect(calls).toContain(call));

beforeEach(() => {
  [workers, calls, behave] = [[], [], {}];
  const saved = new Map();
  vi.stubGlobal('localStorage', {
    getItem: (key) => saved.get(key),
    setItem: saved.set.bind(saved),
  });
  prover = new BrowserProver(spawn, 'cache/');
});

afterEach(() => {
  workers.forEach((worker) => worker.terminate());
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test('jobs started together run in turn, and each method is compiled once', async () => {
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
  expect(calls).toEqual(['0 start tuned', '0 compile requestLoan testnet', '0 prove']);
  expect(stages.at(-1)).toBe('queued');
  gate.resolve(PROVED);
  expect(await Promise.all(jobs)).toEqual([PROVED, PROVED, PROVED]);
  expect(calls.slice(3)).toEqual(['0 compile register testnet', '0 prove', '0 prove']);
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
  const [proof, compile] = [before.expectedMs('prove'), before.expectedMs('compile')];
  before.record('prove', 3 * proof);
  expect(new Estimates().expectedMs('compile')).toBe(3 * compile);
});

test('a job of several proofs is expected to take as long as all of them, and teaches no wrong time', async () => {
  let nowMs = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  const expectedMs = async (job, takesMs) => {
    let remainingMs;
    behave.prove = () => ((nowMs += takesMs ?? remainingMs), PROVED);
    await prover.prove(job, { onProgress: (progress) => (remainingMs = progress.remainingMs) });
    return remainingMs;
  };
  await expectedMs(REQUEST, 10_000);
  expect(await expectedMs(jobOf('borrow', IN_MINA))).toBeCloseTo(18_000);
  expect(await expectedMs(jobOf('borrow', IN_TOKEN))).toBeCloseTo(40_000);
  expect(await expectedMs(REQUEST)).toBeCloseTo(10_000);
});

test('a job carries on from the preparation of its own circuit', async () => {
  const gate = Promise.withResolvers();
  behave.compile = () => gate.promise;
  prover.prepare({ kind: 'request' }, 'testnet');
  await called('0 compile requestLoan testnet');
  const job = prover.prove(REQUEST);
  gate.resolve({});
  await job;
  expect(calls).toEqual(['0 start tuned', '0 compile requestLoan testnet', '0 prove']);
});

test('one purpose is prepared after another, and nothing twice', async () => {
  prover.prepare({ kind: 'borrow', ...IN_MINA }, 'testnet');
  prover.prepare({ kind: 'borrow', ...IN_TOKEN }, 'testnet');
  prover.prepare({ kind: 'repay', ...IN_TOKEN }, 'testnet');
  await called('0 compile repay testnet');
  await prover.prove(jobOf('borrow', IN_TOKEN));
  expect(compiles()).toEqual(['0 borrow', '0 payOut', '0 release', '0 approveBase', '0 repay']);
});

test('a job keeps what was prepared for it, and waits for no more than the compile under way', async () => {
  const gate = Promise.withResolvers();
  behave.compile = (_, { circuit }) => (circuit === 'Vault' ? gate.promise : {});
  prover.prepare({ kind: 'borrow', ...IN_TOKEN }, 'testnet');
  prover.prepare({ kind: 'repay', ...IN_TOKEN }, 'testnet');
  await called('0 compile release testnet');
  const job = prover.prove(jobOf('borrow', IN_MINA));
  gate.resolve({});
  await job;
  expect(compiles()).toEqual(['0 borrow', '0 payOut', '0 release']);
  expect(starts()).toEqual(['0 start tuned']);
});

test('preparation of another circuit does not hold a job up', async () => {
  behave.compile = (_, { circuit }) => (circuit === 'Loan' ? never() : {});
  prover.prepare({ kind: 'request' }, 'testnet');
  await called('0 compile requestLoan testnet');
  expect(await prover.prove(REGISTER)).toBe(PROVED);
  expect(starts()).toEqual(['0 start tuned', '1 start tuned']);
});

test('a worker is replaced before a job whose keys would not fit beside those that it has', async () => {
  for (const kind of ['borrow', 'repay', 'borrow', 'publish']) {
    const { action, domain } = jobOf(kind, IN_TOKEN);
    const publishing = { kind, market: 'market', terms: IN_TOKEN };
    await prover.prove({ domain, action: kind === 'publish' ? publishing : action });
  }
  expect(compiles()).toEqual([
    ...['0 borrow', '0 payOut', '0 release', '0 approveBase', '0 repay'],
    ...['1 create', '1 approveBase'],
  ]);
});

test('cancelling ends the running job at once, and the next one works', async () => {
  behave.prove = (id) => (id === 0 ? never() : PROVED);
  const abort = new AbortController();
  const [first, second] = [prover.prove(REQUEST, { signal: abort.signal }), prover.prove(REQUEST)];
  await called('0 prove');
  abort.abort();
  await expect(first).rejects.toMatchObject({ name: 'AbortError' });
  expect(await second).toBe(PROVED);
});

test('cancelling a queued job leaves the running one alone', async () => {
  const gate = Promise.withResolvers();
  behave.prove = () => gate.promise;
  const abort = new AbortController();
  const [first, second] = [prover.prove(REQUEST), prover.prove(REGISTER, { signal: abort.signal })];
  abort.abort();
  await expect(second).rejects.toMatchObject({ name: 'AbortError' });
  gate.resolve(PROVED);
  expect([await first, workers.length]).toEqual([PROVED, 1]);
});

test('a worker that dies without a word is replaced, and the job finishes', async () => {
  behave.prove = (id) => (id === 0 ? never() : PROVED);
  const job = prover.prove(REQUEST);
  await called('0 prove');
  workers[0].terminate();
  expect(await job).toBe(PROVED);
});

test('a hung worker is replaced, and the job finishes', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  behave.prove = (id) => (id === 0 ? never() : PROVED);
  const job = prover.prove(REQUEST);
  await called('0 prove');
  vi.advanceTimersByTime(MIN_PATIENCE_MS + 2 * TICK_MS);
  expect([await job, workers.length]).toEqual([PROVED, 2]);
});

test('a second crash is reported with its cause', async () => {
  behave.prove = () => Promise.reject(new Error('unreachable'));
  await expect(prover.prove(REQUEST)).rejects.toMatchObject({
    code: 'proving-failed',
    message: expect.stringContaining('unreachable'),
  });
  expect(workers).toHaveLength(2);
});

test("a circuit's refusal is final once it is made without the kernels", async () => {
  behave.prove = () => Promise.reject(new OctaError('proving-refused', 'The offer is paused.'));
  await expect(prover.prove(REQUEST)).rejects.toMatchObject({ code: 'proving-refused' });
  delete behave.prove;
  await prover.prove(REQUEST);
  expect(starts()).toEqual(['0 start tuned', '1 start stock', '2 start tuned']);
});

test.each([
  ['crashes', new Error('unreachable')],
  ['breaks a constraint', new OctaError('proving-refused', 'The offer is paused.')],
])('a proof that %s with the kernels is made without, as are the next', async (_, error) => {
  behave.prove = (id) => (id === 0 ? Promise.reject(error) : PROVED);
  expect([await prover.prove(REQUEST), await prover.prove(REQUEST)]).toEqual([PROVED, PROVED]);
  expect(starts()).toEqual(['0 start tuned', '1 start stock']);
});

test('a proof that a node refuses is retracted only if the kernels made it', async () => {
  behave.prove = (id) => commandWith(`proof ${id} ${calls.length}`);
  const [first, second] = [await prover.prove(REQUEST), await prover.prove(REQUEST)];
  expect(prover.retract(commandWith('another'))).toBe(false);
  expect([prover.retract(first), prover.retract(second)]).toEqual([true, true]);
  expect(prover.retract(await prover.prove(REQUEST))).toBe(false);
  expect(starts()).toEqual(['0 start tuned', '1 start stock']);
});

test('a portable proof is checked without the kernels, and made again if it fails', async () => {
  behave.answer = (id) => ({ proof: id === 0 ? 'bad' : 'good' });
  behave.verify = (_, { proof }) => proof === 'good';
  expect(await prover.answer({})).toBe('good');
  expect(calls.filter((call) => !call.includes('compile'))).toEqual([
    ...['0 start tuned', '0 answer', '1 start stock', '1 verify'],
    ...['2 start stock', '2 answer', '1 verify'],
  ]);
});

test('a portable proof that never verifies is not handed over', async () => {
  behave.verify = () => false;
  await expect(prover.answer({})).rejects.toThrow('does not verify');
});

test('verifying never uses the worker that has the kernels, and leaves it running', async () => {
  await prover.prove(REQUEST);
  expect(await prover.verifyAnswer({})).toBe(true);
  await prover.prove(REQUEST);
  expect(calls.slice(3)).toEqual(['1 start stock', '1 verify', '0 prove']);
});

test('the choice in Settings holds from the next job on', async () => {
  for (const isWanted of [true, false, false, true]) {
    chooseKernels(isWanted);
    await prover.prove(REQUEST);
  }
  expect(starts()).toEqual(['0 start tuned', '1 start stock', '2 start tuned']);
});

test('a worker that has grown too large, or serves another network, is replaced', async () => {
  behave.memoryMiB = MAX_MEMORY_MIB + 1;
  await prover.prove(REQUEST);
  behave.memoryMiB = MAX_MEMORY_MIB;
  await prover.prove(REQUEST);
  await prover.prove({ ...REQUEST, domain: 'mainnet' });
  expect(calls.filter((call) => call.includes('compile'))).toEqual([
    '0 compile requestLoan testnet',
    '1 compile requestLoan testnet',
    '2 compile requestLoan mainnet',
  ]);
});
