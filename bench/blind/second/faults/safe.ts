/** Faults of `safe`. */
import type { Place } from '../../first/right/places';
import { SEARCH } from '../../first/right/search';
import type { SessionParts } from '../../first/right/session';
import { forwards, SESSION } from '../../first/right/session';
import type { Faults } from '../family';
import { comparingSorts } from '../parts/tables';

/** Whether this is one more message of a run, by all but its payload. */
const repeats = (next: Place, { kind, edges }: Place): boolean =>
  next.kind === kind && next.edges.length === 1 && next.edges[0].label === edges[0].label;

export const SAFE_FAULTS: Faults<SessionParts> = [
  {
    name: 'safe-key-puts-sender-first',
    description: 'Remembers the numbers of the sender and the receiver, but not which party is which.',
    witness: ['?a.!b', 'rec x. !a.?b.x'],
    parts: {
      key: (goal) =>
        goal.mode === 'safe' && goal.left.kind !== goal.right.kind
          ? (goal.left.kind === 'send' ? [goal.left, goal.right] : [goal.right, goal.left])
              .map(({ index }) => index)
              .join()
          : SEARCH.key(goal),
    },
  },
  {
    name: 'safe-state-numbers-in-a-byte',
    description: 'Packs a pair into two bytes, so the states of a large type share their numbers.',
    witness: [`${'!a.'.repeat(300)}!b`, 'rec x. ?a.x'],
    parts: {
      key: ({ mode, left, right }) => `${mode}${left.side}${((left.index & 255) << 8) | (right.index & 255)}`,
    },
  },
  {
    name: 'safe-idle-server-may-be-left',
    description: 'Takes a party that has looped back to a receive as idle, so its partner may end.',
    witness: ['!a.end', 'rec x. ?a.x'],
    parts: {
      shortcut({ mode, left, right, written }) {
        const isIdle = (state: Place, { kind }: Place): boolean => state.kind === 'receive' && kind === 'var';
        const isLeft =
          (left.kind === 'end' && isIdle(right, written.right)) ||
          (right.kind === 'end' && isIdle(left, written.left));
        return (mode === 'safe' && isLeft) || undefined;
      },
    },
  },
  {
    name: 'safe-runs-skipped-without-payloads',
    description: 'Steps over a run of one label on both sides at once, and compares only its first payload.',
    showsWith: 'gay-hole',
    witness: ['!a<int>.!a<int>', '?a<int>.?a<bool>'],
    parts: {
      continuations: (goal, pairs) =>
        SESSION.continuations(goal, pairs).map(({ mode, left, right }) => {
          const isRun = mode === 'safe' && goal.left.edges.length === 1 && goal.right.edges.length === 1;
          while (isRun && repeats(left, goal.left) && repeats(right, goal.right))
            [left, right] = [left.edges[0].next, right.edges[0].next];
          return { mode, left, right };
        }),
    },
  },
  {
    name: 'safe-delegation-remembered-as-system',
    description: 'Keeps systems and the subtyping of delegated types in one table of pairs.',
    needs: 'recursive-payloads',
    showsWith: 'gay-hole',
    witness: ['rec x. ?a<x>.x', 'rec y. !a<y>.y'],
    parts: { key: ({ left, right }) => `${left.id},${right.id}` },
  },
  {
    name: 'safe-delegated-loops-must-be-equal',
    description: 'Has a quick test of subtyping for payloads, which falls back on equivalence at a loop.',
    showsWith: 'gay-hole',
    witness: ['!a<rec x. { !b.x + !c }>', '?a<rec x. !b.x>'],
    parts: {
      continuations: (goal, pairs) =>
        SESSION.continuations(goal, pairs).map((premise) =>
          premise.mode === 'subtype' && premise.left.kind === 'var' && premise.right.kind === 'var'
            ? forwards('equivalent', premise)
            : premise,
        ),
    },
  },
  {
    name: 'safe-extra-values-unread',
    description: 'Loops over the sorts that the receiver expects, so the sender may add more.',
    needs: 'several-sorts',
    showsWith: 'gay-hole',
    witness: ['!a<int,bool>', '?a<int>'],
    parts: {
      payloadsAgree: comparingSorts((left, right, { parent }) => {
        const [sent, expected] = parent?.kind === 'send' ? [left, right] : [right, left];
        return expected.every((sort, at) => sort === sent[at]);
      }),
    },
  },
];
