/** Faults of `dual`. */
import type { Fault } from '../family';
import type { Place } from '../right/places';
import { isChoice, unfold } from '../right/places';
import type { SessionParts } from '../right/session';
import { forwards, SESSION } from '../right/session';
import { enclosingBinders, printer } from './support';

/** Turns round the choices of the left that `pick` gives, and then asks whether the sides are equivalent. */
const byFlipping = (pick: (left: readonly Place[]) => readonly Place[]): Partial<SessionParts> => ({
  firstMode: () => 'equivalent',
  prepare({ left }) {
    for (const place of pick(left).filter(isChoice)) place.kind = place.kind === 'send' ? 'receive' : 'send';
  },
});

export const DUAL_FAULTS: readonly Fault<SessionParts>[] = [
  {
    name: 'dual-receiver-may-be-wider',
    description: 'Checks only that each message that is sent can be received.',
    witness: ['!a', '?a & ?b'],
    parts: { narrower: (goal) => SESSION.narrower(goal.mode === 'dual' ? { ...goal, mode: 'safe' } : goal) },
  },
  {
    name: 'dual-kinds-merely-differ',
    description: 'Takes any two different constructors to be opposite, so end is dual to a choice.',
    witness: ['!a', '?a.?b'],
    parts: {
      kindsAgree: (goal) =>
        SESSION.kindsAgree(goal) || (goal.mode === 'dual' && goal.left.kind !== goal.right.kind),
    },
  },
  {
    name: 'dual-inner-loops-not-flipped',
    description: 'Its dual treats a binder inside another binder as done, and does not go under it.',
    witness: ['rec x. !a.rec y. { !b.y + !c.x }', 'rec x. ?a.rec y. { ?b.y & ?c.x }'],
    parts: byFlipping((left) => {
      const above = enclosingBinders(left);
      return left.filter((place) => !place.isInPayload && !above.get(above.get(place) ?? left[0]));
    }),
  },
  {
    name: 'dual-binders-must-line-up',
    description:
      'Unfolds binders, but wants a variable on one side to meet a binder or a variable on the other.',
    witness: ['rec x. !a.x', 'rec x. ?a.?a.x'],
    parts: {
      shortcut: ({ written: { left, right } }) =>
        (left.kind === 'var' && isChoice(right)) || (right.kind === 'var' && isChoice(left))
          ? false
          : undefined,
    },
  },
  {
    name: 'dual-sum-as-key',
    description: 'Takes the sum of the numbers of two states as the key of the pair.',
    witness: ['rec x. !a.!a.x', '?a.?a.?b'],
    parts: { key: ({ mode, left, right }) => `${mode}${left.index + right.index}` },
  },
  {
    name: 'dual-payloads-dualised',
    description: 'Wants carried types to be dual, where they must be equivalent.',
    showsWith: 'gay-hole',
    witness: ['!a<!b>', '?a<!b>'],
    parts: { carried: (_, payloads) => [forwards('dual', payloads)] },
  },
  {
    name: 'dual-payloads-by-text',
    description: 'Compares carried types as they are written, and not as trees.',
    showsWith: 'gay-hole',
    witness: ['!a<rec x. !b.x>', '?a<!b.rec x. !b.x>'],
    parts() {
      const print = printer();
      const printPayload = (place: Place): number => print(place.kind === 'var' ? unfold(place) : place);
      return {
        payloadsAgree: (left, right) =>
          left && right ? printPayload(left) === printPayload(right) : left === right,
      };
    },
  },
  {
    name: 'dual-naive-on-recursive-payloads',
    description:
      'Flips the directions and leaves payloads as written, so their variables come to mean the dual.',
    showsWith: 'gay-hole',
    needs: 'recursive-payloads',
    witness: ['rec x. !a<x>.x', 'rec x. ?a<x>.x'],
    parts: byFlipping((left) => left.filter(({ isInPayload }) => !isInPayload)),
  },
  {
    name: 'dual-one-table-for-two-relations',
    description: 'Shares one visited set between duality and the equivalence of payloads.',
    showsWith: 'gay-hole',
    needs: 'recursive-payloads',
    witness: ['rec x. !a<x>', 'rec x. ?a<x>'],
    parts: { key: ({ left, right }) => `${left.id},${right.id}` },
  },
];
