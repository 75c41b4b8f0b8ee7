/** Faults of `async-subtype`. */
import type { Fault } from '../family';
import type { AsyncParts } from '../right/async';
import { ASYNC } from '../right/async';
import type { Place } from '../right/places';
import { unfold } from '../right/places';
import { stepCounter } from './support';

/** The states that messages in the direction of this one lead to, in one step or more. */
function reachedFrom(start: Place, step: () => void): Set<Place> {
  const reached = new Set(start.edges.map(({ next }) => unfold(next)));
  for (const state of reached) {
    step();
    if (state.kind === start.kind) for (const { next } of state.edges) reached.add(unfold(next));
  }
  return reached;
}

export const ASYNC_FAULTS: readonly Fault<AsyncParts>[] = [
  {
    name: 'async-ends-with-pending',
    description: 'Lets both sides end while receives are pending.',
    witness: ['!a', '?b.!a'],
    parts: { mayEnd: ({ right }) => right.kind === 'end' },
  },
  {
    name: 'async-pending-is-a-stack',
    description: 'Takes the newest pending receive first.',
    witness: ['!a.?b.?c', '?b.?c.!a'],
    parts: { enqueue: (pending, edge) => [edge, ...pending] },
  },
  {
    name: 'async-first-leaf-only',
    description: 'Sends past a choice of receives by looking down its first branch alone.',
    witness: ['!a.{ ?b & ?c }', '?b.!a & ?c.!d'],
    parts: { passed: ({ edges }) => edges.slice(0, 1) },
  },
  {
    name: 'async-loop-test-only-when-passing',
    description:
      'Tests for endless sending when it goes past a receive, and not while one is already pending.',
    witness: ['!a.?b.rec x. !c.x', '?b.?d.!a.rec x. !c.x'],
    parts: { mustStopSending: ({ right }) => right.kind === 'receive' },
  },
  {
    name: 'async-loop-test-always',
    description: 'Refuses a left that can send for ever, even when nothing is pending.',
    witness: ['rec x. !a.x', 'rec x. !a.x'],
    parts: { mustStopSending: () => true },
  },
  {
    name: 'async-loop-with-exit-passes',
    description: 'Counts a loop of sends only if it has no way out.',
    witness: ['rec x. { !a.x + !c.?b }', '?b.rec x. { !a.x + !c }'],
    parts: {
      canLoop(places, direction) {
        if (direction === 'receive') return ASYNC.canLoop(places, direction);
        const step = stepCounter();
        return (state) => [...reachedFrom(state, step)].every(({ kind }) => kind === direction);
      },
    },
  },
  {
    name: 'async-key-has-length-of-pending',
    description: 'Remembers how many receives are pending, and not which.',
    witness: ['rec x. !a.?b.x', 'rec x. { ?b.!a.x & ?c.!a.x }'],
    parts: { key: ({ left, pending, right }) => `${left.id},${right.id},${pending.length}` },
  },
  {
    name: 'async-yes-past-bound',
    description: 'Stops at more than eight pending receives, and says yes where it should say maybe.',
    witness: ['!a', `${'?b.'.repeat(9)}!a`],
    parts: { shortcut: ({ pending }) => pending.length > 8 || undefined },
  },
  {
    name: 'async-no-past-bound',
    description: 'Has room for four pending receives, and says no when they overflow.',
    witness: [`!a.${'?b.'.repeat(5)}end`, `${'?b.'.repeat(5)}!a`],
    parts: { shortcut: ({ pending }) => (pending.length > 4 ? false : undefined) },
  },
  {
    name: 'async-pending-loses-sort',
    description: 'Queues only the label of a pending receive.',
    showsWith: 'gay-hole',
    witness: ['!a.?b<int>', '?b<bool>.!a'],
    parts: { takePending: ({ edges }, { label }) => edges.find((edge) => edge.label === label) },
  },
];
