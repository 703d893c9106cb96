/** Mina's clock. Contracts know only slots; an anchor turns them into dates. */
import { MS_PER_DAY, type Day } from './calendar.ts';

export const MS_PER_SLOT = 90_000;
export const SLOTS_PER_DAY = MS_PER_DAY / MS_PER_SLOT;
export const LAST_SLOT = 2 ** 32 - 1;

/** The chain's present: a slot since genesis, and the moment at which it began. */
export interface ChainClock {
  slot: number;
  timeMs: number;
}

/** The slots in which a transaction may land, both included. */
export interface SlotRange {
  from: number;
  until: number;
}

/** The anchor: how many slots would fit between 1970-01-01 and the chain's slot 0. */
export function anchorOf({ slot, timeMs }: ChainClock): number {
  return Math.round(timeMs / MS_PER_SLOT) - slot;
}

export function dayOfSlot(slot: number, anchorSlots: number): Day {
  return Math.floor((slot + anchorSlots) / SLOTS_PER_DAY);
}

export function lastSlotOfDay(day: Day, anchorSlots: number): number {
  return (day + 1) * SLOTS_PER_DAY - 1 - anchorSlots;
}

export function timeMsOfSlot(slot: number, clock: ChainClock): number {
  return clock.timeMs + (slot - clock.slot) * MS_PER_SLOT;
}
