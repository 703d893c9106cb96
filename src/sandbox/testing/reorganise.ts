/** A longer fork takes the place of the newest blocks. */
import { OctaError } from '../../domain/errors.ts';
import { addEmptyBlocks } from '../blocks.ts';
import { tipOf, type ChainState } from '../state.ts';

export interface Reorganisation {
  /** How many blocks are lost. One more than that, all empty, replace them. */
  depth: number;
  /** The lost transactions return to the pool, or vanish. */
  transactions: 'pool' | 'drop';
  /** The archive goes on showing the lost blocks' events until their height is final. */
  orphanEvents: boolean;
}

/** `history` has the state before each block that took transactions, oldest first. */
export function reorganise(state: ChainState, history: ChainState[], plan: Reorganisation): void {
  const { slot } = tipOf(state);
  const lost = state.blocks
    .slice(-plan.depth)
    .filter(({ transactions }) => transactions.length > 0);
  const before = lost.map(({ parentHash }) =>
    history.findLast((earlier) => tipOf(earlier).stateHash === parentHash),
  );
  if (plan.depth >= state.blocks.length || before.includes(undefined)) {
    throw new OctaError('sandbox-too-deep', `This node cannot undo ${plan.depth} blocks.`);
  }

  if (before[0]) state.accounts = new Map(before[0].accounts);
  if (plan.transactions === 'pool') {
    const returning = before.flatMap((earlier, i) =>
      earlier!.pool.filter(({ hash }) => lost[i]!.transactions.some((one) => one.hash === hash)),
    );
    state.pool = [...returning.map(({ hash, command }) => ({ hash, command })), ...state.pool];
  }
  state.blocks = state.blocks.slice(0, -plan.depth);
  const forkHeight = tipOf(state).height;
  state.events = state.events.flatMap((event) => {
    if (event.block.height <= forkHeight) return [event];
    return plan.orphanEvents ? [{ ...event, isOrphaned: true }] : [];
  });
  state.receipts = state.receipts.filter(({ height }) => height <= forkHeight);
  state.forkId = crypto.randomUUID();
  addEmptyBlocks(state, plan.depth + 1, slot);
}
