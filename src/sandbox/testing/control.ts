/** The switches for tests. Arguments and results are JSON, so they work the same over HTTP. */
import * as z from 'zod/mini';
import { MINA_TOKEN_ID } from '../../contracts/layout/record-token.ts';
import { OctaError } from '../../domain/errors.ts';
import { isAddress } from '../../domain/keys.ts';
import type { Chain } from '../chain.ts';
import { newAccount } from '../new-account.ts';
import { putAccounts, putEvents } from '../planted.ts';
import { SYNC_STATUSES } from '../graphql/node-queries.ts';
import { accountId, tipOf, type Account, type ChainState } from '../state.ts';
import { REQUEST_FAULTS, TRANSACTION_FAULTS, type Faults } from './faults.ts';
import { reorganise } from './reorganise.ts';

export type Control = ReturnType<typeof createControl>;

const address = z.string().check(z.refine(isAddress, 'Not a Mina address'));
const digits = z.string().check(z.regex(/^\d+$/));
const positive = z.int().check(z.minimum(1));
const count = z._default(positive, 1);
const nothing = z.optional(z.null());

const MOST_NANO = 2n ** 64n - 1n;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schemas are the type
export function createControl(chain: Chain, faults: Faults, history: ChainState[]) {
  return {
    fail: toggle(
      z.object({
        kind: z.enum([...REQUEST_FAULTS, ...TRANSACTION_FAULTS]),
        times: count,
        on: z.optional(z.string()),
      }),
      (fault) => void faults.planned.push(fault),
    ),
    setArchiveDown: toggle(z.boolean(), (isDown) => void (faults.isArchiveDown = isDown)),
    /** Replaces the archive's flaws. `{}` repairs it. */
    setArchiveFlaws: toggle(
      z.object({
        rangeBlocks: z.optional(positive),
        lagBlocks: z.optional(positive),
        gap: z.optional(z.object({ from: positive, to: positive })),
      }),
      (flaws) => void (faults.archive = flaws),
    ),
    setSyncStatus: toggle(z.enum(SYNC_STATUSES), async (status) => {
      faults.outOfSync = status === 'SYNCED' ? undefined : { status, seen: await chain.read() };
    }),
    setLeastFee: toggle(digits, (feeNano) => void (chain.leastFeeNano = BigInt(feeNano))),
    clearFaults: toggle(nothing, () => {
      faults.planned = [];
      faults.archive = {};
      faults.outOfSync = undefined;
      chain.leastFeeNano = 0n;
      faults.isArchiveDown = false;
    }),
    /** The requests since the last call. */
    takeRequests: toggle(nothing, () => faults.log.splice(0)),

    holdBlocks: toggle(z.boolean(), async (isHeld) => {
      await chain.read();
      chain.isHeld = isHeld;
    }),
    /** Returns the new height. */
    produceBlock: toggle(nothing, () =>
      chain.update(async (state) => {
        await chain.produce(state);
        return tipOf(state).height;
      }),
    ),
    /** Empty blocks, over so many slots in all. Returns the new height. */
    skipBlocks: toggle(
      z.object({ count, slots: z._default(z.int().check(z.minimum(0)), 0) }),
      ({ count, slots }) =>
        chain.update((state) => {
          chain.skip(state, count, slots);
          return tipOf(state).height;
        }),
    ),
    /** Empties the pool, and returns the hashes that were in it. */
    dropPending: toggle(nothing, () =>
      chain.update((state) => state.pool.splice(0).map(({ hash }) => hash)),
    ),
    reorganise: toggle(
      z.object({
        depth: count,
        transactions: z._default(z.enum(['pool', 'drop']), 'pool'),
        orphanEvents: z._default(z.boolean(), false),
      }),
      (plan) => chain.update((state) => reorganise(state, history, plan)),
    ),

    fund: toggle(z.object({ address, amountNano: digits }), ({ address, amountNano }) =>
      chain.update((state) => fund(state, address, BigInt(amountNano))),
    ),
    /** Writes accounts, as `newAccount` makes them, over any that are there. */
    putAccounts: toggle(z.array(z.custom<Account>(isAccount)), (accounts) =>
      chain.update((state) => putAccounts(state, accounts)),
    ),
    /** Emits events in a new block, a transaction each. Returns its height. */
    putEvents: toggle(z.array(z.object({ address, data: z.array(digits) })), (events) =>
      chain.update((state) => {
        chain.skip(state, 1, 0);
        putEvents(state, events);
        return tipOf(state).height;
      }),
    ),
  };
}

function toggle<Schema extends z.ZodMiniType, Result>(
  schema: Schema,
  act: (argument: z.output<Schema>) => Result,
): (
  ...args: undefined extends z.input<Schema> ? [] : [z.input<Schema>]
) => Promise<Awaited<Result>> {
  return async (...[argument]): Promise<Awaited<Result>> => {
    const parsed = schema.safeParse(argument);
    if (parsed.success) return await act(parsed.data);
    const where = parsed.error.issues[0]!.path.join('.') || 'its argument';
    throw new OctaError('sandbox-bad-switch', `This switch cannot take that value for ${where}.`);
  };
}

function isAccount(value: unknown): boolean {
  const { publicKey = '', tokenId, timing, permissions } = (value ?? {}) as Partial<Account>;
  return isAddress(publicKey) && Boolean(tokenId && timing && permissions);
}

function fund(state: ChainState, publicKey: string, amountNano: bigint): void {
  const id = accountId({ publicKey, tokenId: MINA_TOKEN_ID });
  const account = state.accounts.get(id) ?? newAccount({ publicKey });
  const balance = BigInt(account.balance) + amountNano;
  if (balance > MOST_NANO)
    throw new OctaError('sandbox-bad-switch', 'No account can hold so much.');
  state.accounts.set(id, { ...account, balance: String(balance) });
}
