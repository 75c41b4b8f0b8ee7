/** Faults in asynchronous subtyping. */
import type { State } from '../async/machine';
import type { Checker } from '../checker';
import type { AsyncGoal, AsyncParts } from './async-textbook';
import { asyncTextbook, RIGHT_ASYNC_PARTS } from './async-textbook';
import { mutant } from './mutant';

const asyncWith = (name: string, description: string, changes: Partial<AsyncParts>): Checker =>
  mutant('async-subtype', `async-${name}`, description, (question) => asyncTextbook(changes, question));

/** The states that one or more messages of its own direction lead to. */
function reachedAlike(start: State): Set<State> {
  const reached = new Set(start.next.values());
  for (const state of reached) if (state.kind === start.kind) state.next.forEach((next) => reached.add(next));
  return reached;
}

const sendLoopIf = (isSeen: (left: State) => boolean): Partial<AsyncParts> => ({
  neverReads: (goal) => RIGHT_ASYNC_PARTS.neverReads(goal) && isSeen(goal.left),
});

/** Takes a goal as met if an earlier one on its path has the same two states, and pending receives that `covers` it. */
const closingLoopsWhen = (
  covers: (earlier: readonly number[], now: readonly number[]) => boolean,
): Partial<AsyncParts> => ({
  shortcut(goal) {
    for (let earlier: AsyncGoal | undefined = goal.parent; earlier; earlier = earlier.parent)
      if (earlier.left === goal.left && earlier.right === goal.right && covers(earlier.pending, goal.pending))
        return true;
    return undefined;
  },
});

const keyedBy = (summary: (pending: readonly number[]) => unknown): Partial<AsyncParts> => ({
  key: ({ left, right, pending }) => `${left.place} ${right.place} ${String(summary(pending))}`,
});

export const ASYNC_MUTANTS: Checker[] = [
  asyncWith('never-sends-early', 'Decides synchronous subtyping', { neverSends: () => true }),
  asyncWith('past-one-receive', 'Moves a send past one receive, and no more', {
    neverSends: ({ right, pending }) => right.isEndless || pending.length > 0,
  }),
  asyncWith('not-past-choices', 'Moves no send past a choice between receives', {
    neverSends: ({ right }) => right.isEndless || right.next.size > 1,
  }),
  asyncWith('ends-with-orphans', 'Lets the left end while receives are pending', {
    mayEnd: ({ right }) => right.kind === 'end',
  }),
  asyncWith('allows-send-loops', 'Lets the left send for ever while receives are pending', {
    neverReads: () => false,
  }),
  asyncWith(
    'send-loops-of-one',
    'Sees a loop of sends only if it has one state',
    sendLoopIf((left) => [...left.next.values()].includes(left)),
  ),
  asyncWith(
    'send-loops-without-exit',
    'Allows a loop of sends that has a way out, as fair subtyping does',
    sendLoopIf((left) => [...reachedAlike(left)].every(({ kind }) => kind === 'send')),
  ),
  asyncWith('send-loops-always', 'Refuses a loop of sends even if nothing is pending', {
    neverReads: ({ left }) => left.isEndless,
  }),
  asyncWith('send-loops-only-at-receives', 'Looks for a loop of sends only where the right receives', {
    neverReads: ({ left, right }) => left.isEndless && right.kind === 'receive',
  }),
  asyncWith('diamond-as-loop', 'Takes two sends that lead to one state for a loop', {
    neverReads: (goal) =>
      RIGHT_ASYNC_PARTS.neverReads(goal) ||
      (goal.pending.length > 0 && new Set(goal.left.next.values()).size < goal.left.next.size),
  }),
  asyncWith('skips-receive-loops', 'Leaves out the receives of the right that lead round a loop', {
    neverSends: () => false,
    putOff: ({ right }) => [...right.next].filter(([, next]) => !(next.kind === 'receive' && next.isEndless)),
  }),
  asyncWith('first-leaf-only', 'Follows only the first branch of the receives that it puts off', {
    putOff: ({ right }) => [...right.next].slice(0, 1),
  }),
  asyncWith('leaf-may-lack-label', 'Drops a leaf of the pending receives that cannot make the send', {
    needs: ({ left, pending }) => left.kind !== 'send' || pending.length === 0,
  }),
  asyncWith('pending-may-be-refused', 'Drops a pending receive that the left does not take', {
    needs: ({ left, pending }) => left.kind !== 'receive' || pending.length === 0,
  }),
  asyncWith('pending-as-stack', 'Reads the newest pending receive first', {
    due: ({ pending }) => pending.length - 1,
  }),
  asyncWith('pending-in-any-order', 'Reads whichever pending receive the left takes', {
    due: ({ left, pending }) =>
      Math.max(
        0,
        pending.findIndex((message) => left.next.has(message)),
      ),
  }),
  asyncWith(
    'key-without-pending',
    'Takes goals as the same whatever is pending',
    keyedBy(() => ''),
  ),
  asyncWith(
    'key-by-count',
    'Tells pending receives apart by their number alone',
    keyedBy(({ length }) => length),
  ),
  asyncWith(
    'key-by-first-4',
    'Tells pending receives apart by the first four alone',
    keyedBy((pending) => pending.slice(0, 4)),
  ),
  asyncWith(
    'growth-closes-loop',
    'Takes a goal as met once it comes back with more pending',
    closingLoopsWhen((earlier, now) => now.length > earlier.length),
  ),
  asyncWith(
    'prefix-closes-loop',
    'Takes a goal as met once it comes back with the same pending receives, and more behind them',
    closingLoopsWhen(
      (earlier, now) => earlier.length > 0 && earlier.every((message, at) => message === now[at]),
    ),
  ),
  asyncWith('yes-past-12-pending', 'Says yes once 12 receives are pending', {
    mostPending: 12,
    atBound: true,
  }),
  asyncWith('no-past-24-pending', 'Says no, and not maybe, at its bound', { atBound: false }),
  asyncWith('yes-past-depth-60', 'Takes a goal as met after 60 steps', {
    shortcut: ({ depth }) => depth > 60 || undefined,
  }),
];
