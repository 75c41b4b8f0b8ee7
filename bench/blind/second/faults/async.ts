/** Faults of `async-subtype`. */
import type { Direction } from '../../../../spec/terms';
import type { AsyncParts, Triple } from '../../first/right/async';
import { ASYNC } from '../../first/right/async';
import type { Edge, Place } from '../../first/right/places';
import { sortOf, unfold } from '../../first/right/places';
import { addIfNew } from '../../first/right/search';
import type { Faults } from '../family';
import { messageOf } from '../parts/automata';

/** How many receives at the front of a list the current send has passed so far. */
const leads = new WeakMap<readonly Edge[], number>();

const statesKey = ({ left, right }: Triple): string => `${left.id},${right.id}:`;

/** Whether messages in one direction lead from a state to some state in two ways, or round a loop. */
function meetsAStateTwice(start: Place, direction: Direction): boolean {
  const seen = new Set(start.kind === direction ? [start] : []);
  for (const state of seen)
    for (const next of state.edges.map((edge) => unfold(edge.next)))
      if (next.kind === direction && !addIfNew(seen, next)) return true;
  return false;
}

export const ASYNC_FAULTS: Faults<AsyncParts> = [
  {
    name: 'async-subtype-key-has-bag-of-pending',
    description: 'Remembers how many of each message are pending, but not their order.',
    witness: [
      '!s.!s.{ ?a.?b.rec y. { ?a.?b.!s.y & ?b.?a.!s.y } & ?b.?c }',
      'rec x. !s.{ ?a.?b.x & ?b.?a.x }',
    ],
    parts: { key: (triple) => statesKey(triple) + triple.pending.map(messageOf).sort().join() },
  },
  {
    name: 'async-subtype-repeats-taken-as-growth',
    description: 'Counts a run of one pending message only up to three in its table of triples.',
    witness: ['rec y. { !b.!b.?a.y + !c.?a.{ ?d & ?a.{ ?d & ?a.?d } } }', 'rec x. ?a.{ !b.x + !c.?d }'],
    parts: {
      key(triple) {
        const messages = triple.pending.map(messageOf);
        const isKept = (message: string, at: number): boolean =>
          [1, 2, 3].some((back) => messages[at - back] !== message);
        return statesKey(triple) + messages.filter(isKept).join();
      },
    },
  },
  {
    name: 'async-subtype-join-taken-for-loop',
    description: 'Looks for a loop with one set of visited states, so two ways to one state make a loop.',
    witness: ['rec x. !a.?b.{ !c.x + !d.x }', '!a.?b.rec x. ?b.{ !c.!a.x + !d.!a.x }'],
    parts: {
      canLoop() {
        const known = new Map<Place, boolean>();
        return (state) => {
          if (!known.has(state)) known.set(state, meetsAStateTwice(state, state.kind as Direction));
          return known.get(state) as boolean;
        };
      },
    },
  },
  {
    name: 'async-subtype-send-loop-with-exit-allowed',
    description: 'Takes a loop of sends as endless only if it has no branch that leads out of the sends.',
    witness: ['rec x. { !a.x + !b.?c }', '?c.rec x. { !a.x + !b }'],
    parts: {
      canLoop(places, direction) {
        const hasNoExit = ({ edges }: Place): boolean =>
          edges.every(({ next }) => unfold(next).kind === direction);
        return ASYNC.canLoop(direction === 'send' ? places.filter(hasNoExit) : places, direction);
      },
    },
  },
  {
    name: 'async-subtype-pending-sort-in-one-slot',
    description:
      'Queues labels, and keeps the sort of each label in one slot, which a later receive overwrites.',
    showsWith: 'gay-hole',
    witness: ['!c.?a<int>.?a<bool>', '?a<int>.?a<bool>.!c'],
    parts: {
      enqueue: (pending, edge) => [
        ...pending.map((each) =>
          each.label === edge.label && sortOf(each) !== sortOf(edge)
            ? { ...each, payload: edge.payload }
            : each,
        ),
        edge,
      ],
    },
  },
  {
    name: 'async-subtype-later-lead-goes-first',
    description: 'Puts the receives that a later send passes above those still pending, and not below them.',
    witness: ['!a.!b.?c.?d', '?c.!a.?d.!b'],
    parts: {
      enqueue(pending, edge) {
        const lead = leads.get(pending) ?? 0;
        const longer = pending.toSpliced(lead, 0, edge);
        if (unfold(edge.next).kind === 'receive') leads.set(longer, lead + 1);
        return longer;
      },
    },
  },
  {
    name: 'async-subtype-missing-label-prunes-branch',
    description:
      'Loops over the branches of a choice on the left, so a pending one that it lacks is dropped.',
    witness: ['!c.{ ?a & ?d }', '{ ?a.!c & ?b.!c }'],
    parts: {
      shortcut: ({ left, pending }) =>
        (left.kind === 'receive' &&
          left.edges.length > 1 &&
          pending.length > 0 &&
          !ASYNC.takePending(left, pending[0])) ||
        undefined,
    },
  },
];
