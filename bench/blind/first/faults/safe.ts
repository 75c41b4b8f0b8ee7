/** Faults of `safe`. */
import type { Fault } from '../family';
import { isChoice, unfold } from '../right/places';
import type { SessionParts } from '../right/session';
import { SESSION } from '../right/session';
import { labelsOf, perSide, printer } from './support';

const stateCount = perSide((places) => places.filter((place) => !place.target).length);

export const SAFE_FAULTS: readonly Fault<SessionParts>[] = [
  {
    name: 'safe-one-message-suffices',
    description:
      'Reports an error only if the system is stuck, so one message that can be received is enough.',
    witness: ['!a + !b', '?a'],
    parts: {
      match(sent, received) {
        const labels = new Set(labelsOf(received));
        const common = sent.filter(({ label }) => labels.has(label));
        return common.length > 0 ? SESSION.match(common, received) : undefined;
      },
    },
  },
  {
    name: 'safe-misses-deadlock',
    description: 'Looks only for messages that cannot be received, so two receivers pass.',
    witness: ['?a', '?a'],
    parts: {
      shortcut: ({ mode, left, right }) =>
        (mode === 'safe' && left.kind === 'receive' && right.kind === 'receive') || undefined,
    },
  },
  {
    name: 'safe-stops-when-right-ends',
    description: 'Has the error for a left that ends too soon, and lacks its mirror image.',
    witness: ['!a.!b', '?a'],
    parts: {
      kindsAgree: (goal) => SESSION.kindsAgree(goal) || (goal.mode === 'safe' && goal.right.kind === 'end'),
    },
  },
  {
    name: 'safe-stops-at-a-start-state',
    description:
      'Takes the protocol to have come round once the left is back at its start, wherever the right is.',
    witness: ['rec x. !a.x', '?a.?b'],
    parts: {
      shortcut: ({ left, depth, sides }) => (depth > 0 && left === unfold(sides.left[0])) || undefined,
    },
  },
  {
    name: 'safe-depth-is-sum-of-sizes',
    description: 'Runs for as many steps as both sides have states together, where their product is needed.',
    witness: ['rec x. !a.!a.!a.!a.{ !a.x + !b }', `rec y. ${'{ ?b & ?a.'.repeat(5)}?a.y${' }'.repeat(5)}`],
    parts: {
      shortcut: ({ depth, sides }) => depth > stateCount(sides.left) + stateCount(sides.right) || undefined,
    },
  },
  {
    name: 'safe-one-step-for-each-target',
    description:
      'Of the sends that lead to the same text, follows only the first, whatever the receiver does next.',
    witness: ['!a + !b', '?a & ?b.?c'],
    parts() {
      const print = printer();
      return {
        continuations(goal, pairs) {
          const sender = goal.left.kind === 'send' ? 0 : 1;
          const first = new Map(pairs.toReversed().map((pair) => [print(pair[sender].next), pair]));
          return SESSION.continuations(goal, [...first.values()]);
        },
      };
    },
  },
  {
    name: 'safe-fuel-never-refilled',
    description: 'Has fuel for 1,000 steps in a global that is never reset, and says no once it is gone.',
    earlier: [[`${'!a.'.repeat(600)}end`, `${'?a.'.repeat(600)}end`]],
    witness: [`${'!a.'.repeat(600)}end`, `${'?a.'.repeat(600)}end`],
    parts() {
      let fuel = 1000;
      return { shortcut: ({ left }) => (isChoice(left) && fuel-- <= 0 ? false : undefined) };
    },
  },
  {
    name: 'safe-delegation-reversed',
    description: 'Wants the type that is sent to be below the one that is expected.',
    showsWith: 'gay-hole',
    witness: ['!a<!b>', '?a<!b + !c>'],
    parts: {
      carried: (goal, payloads) =>
        SESSION.carried(goal.mode === 'safe' ? { ...goal, variance: 'paper' } : goal, payloads),
    },
  },
  {
    name: 'safe-sort-matches-channel',
    description: 'Compares two sorts, and two carried types, but lets a sort pass for a carried type.',
    showsWith: 'gay-hole',
    witness: ['!a<int>', '?a<!b>'],
    parts: {
      payloadsAgree: (left, right) =>
        SESSION.payloadsAgree(left, right) || Boolean(left && right && left.kind !== right.kind),
    },
  },
];
