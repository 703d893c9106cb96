/** A contract's events from the archive. Settled ones are kept, and read afresh within a day. */
import * as z from 'zod/mini';
import { messageOf } from '../../domain/errors.ts';
import { encodeAddress, FIELD_ORDER } from '../../domain/keys.ts';
import { statusOf, type Connection } from '../connection.ts';
import { isOnCurve } from '../curve.ts';
import { mapInSlices } from '../timing.ts';
import { inRanges, surveyArchive } from './archive.ts';

export interface Events {
  /** Each distinct event once, as the addresses that its fields spell. Order means nothing. */
  hints: string[][];
  /** How far the archive has got. Zero if it cannot be read. */
  newestBlock: number;
  /** Why events may be missing, and the highest block whose events those may be. */
  missing?: { why: string; upToBlock: number };
}

interface Settled {
  version: 1;
  fromBlock: number;
  /** Every event that the archive gave for the blocks before this one is in `hints`. */
  nextBlock: number;
  hints: string[];
  /** When the reading began, by the chain's clock and by the device's, and the archive's gap then. */
  began?: { chainMs: number; deviceMs: number; lastMissing?: number };
}

/** Of an offer's notice, only the subject is kept. */
const NOTICE_FIELDS = 9;
const TRUSTED_MS = 20 * 3_600_000;
/** An archive that is in good health trails the node by no more. */
const MAX_LAG_BLOCKS = 2;

const EVENTS = `query Events($address: String!, $from: Int!, $to: Int!) {
  events(input: { address: $address, from: $from, to: $to }) {
    blockInfo { chainStatus }
    eventData { data transactionInfo { authorizationKind } }
  }
}`;

const eventShape = z.object({
  data: z.array(z.string()),
  transactionInfo: z.nullish(z.object({ authorizationKind: z.string() })),
});
const eventsShape = z.object({
  events: z.array(
    z.object({ blockInfo: z.object({ chainStatus: z.string() }), eventData: z.array(eventShape) }),
  ),
});

/** Throws only if the node cannot be read. A fault of the archive's is in `missing`. */
export async function readEvents(
  chain: Connection,
  address: string,
  firstBlock: number,
): Promise<Events> {
  const { archive, store } = chain;
  const { clock, height } = await statusOf(chain);
  // The archive takes `from: 0` for no bound at all.
  const fromBlock = Math.max(1, firstBlock);
  const key = `events/${address}`;
  // The store only saves work, so reading goes on where it is blocked or full.
  const stored = await store.get<Settled>(key).catch(() => undefined);
  const saved = stored?.version === 1 ? stored : undefined;
  // What was once settled stays true, whichever archive is asked next.
  const settled = new Set(saved?.hints);
  const pending = new Set<string>();
  const all = (): string[][] =>
    [...new Set([...settled, ...pending])].map((hint) => hint.split(' '));

  try {
    const survey = await surveyArchive(chain, Math.max(1, firstListedBlock(chain) ?? fromBlock));
    const { newest, lastMissing } = survey;
    const now = { chainMs: clock.timeMs, deviceMs: Date.now(), lastMissing };
    const done: Settled =
      saved && saved.fromBlock <= fromBlock && isFresh(saved, now)
        ? saved
        : { version: 1, fromBlock, nextBlock: fromBlock, hints: [], began: now };

    await inRanges(archive, done.nextBlock, newest + 1, async (from, widest) => {
      // The archive finds pending blocks by walking down from its tip, and only within the range.
      const firstPending = survey.settled + 1;
      const to = from < firstPending && widest <= newest ? Math.min(widest, firstPending) : widest;
      for (const { hint, isCanonical } of await readRange(chain, { address, from, to })) {
        (isCanonical || to <= firstPending ? settled : pending).add(hint);
      }
      if (from < firstPending) {
        const nextBlock = Math.min(to, firstPending);
        await store.set(key, { ...done, nextBlock, hints: [...settled] }).catch(() => {});
      }
      return to;
    });

    const events: Events = { hints: all(), newestBlock: newest };
    if (height - newest > MAX_LAG_BLOCKS) {
      const why = `The archive is ${height - newest} blocks behind.`;
      events.missing = { why, upToBlock: Infinity };
    } else if (lastMissing !== undefined && lastMissing >= fromBlock) {
      const why = `The archive has a gap, up to block ${lastMissing}.`;
      events.missing = { why, upToBlock: lastMissing };
    }
    return events;
  } catch (error) {
    const missing = { why: messageOf(error), upToBlock: Infinity };
    return { hints: all(), newestBlock: 0, missing };
  }
}

function firstListedBlock({ index, market }: Connection): number | undefined {
  const blocks = [index, market].flatMap((list) => list?.firstBlock ?? []);
  return blocks.length > 0 ? Math.min(...blocks) : undefined;
}

function isFresh({ began }: Settled, now: NonNullable<Settled['began']>): boolean {
  if (began === undefined || began.lastMissing !== now.lastMissing) return false;
  const agesMs = [now.chainMs - began.chainMs, now.deviceMs - began.deviceMs];
  return agesMs.every((ageMs) => Math.abs(ageMs) < TRUSTED_MS);
}

/** Leaves out what no proof emitted: a deploy key can emit anything before it locks its account. */
async function readRange(
  { archive }: Connection,
  variables: { address: string; from: number; to: number },
): Promise<{ hint: string; isCanonical: boolean }[]> {
  const { events } = await archive.read({ query: EVENTS, variables }, eventsShape);
  const found = events.flatMap(({ blockInfo, eventData }) =>
    eventData.map((event) => ({ ...event, status: blockInfo.chainStatus.toLowerCase() })),
  );
  const hints = await mapInSlices(found, ({ data, transactionInfo, status }) => {
    const isUnproved = /signature|none/i.test(transactionInfo?.authorizationKind ?? '');
    const keys = data.length === NOTICE_FIELDS ? data.slice(0, 2) : data;
    const hint = isUnproved || status === 'orphaned' ? undefined : addressesIn(keys)?.join(' ');
    return hint ? { hint, isCanonical: status === 'canonical' } : [];
  });
  return hints.flat();
}

/** Fields in pairs of x and parity, or `undefined` unless every pair is a public key. */
function addressesIn(fields: string[]): string[] | undefined {
  const addresses: string[] = [];
  for (let i = 0; i < fields.length; i += 2) {
    const [x = '', parity = ''] = fields.slice(i, i + 2);
    if (!/^\d+$/.test(x) || !/^[01]$/.test(parity) || BigInt(x) >= FIELD_ORDER) return undefined;
    addresses.push(encodeAddress({ x: BigInt(x), isOdd: parity === '1' }));
  }
  return addresses.every(isOnCurve) ? addresses : undefined;
}
