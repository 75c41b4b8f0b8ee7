/** Faults of `subtype` that need payloads, roles or equations. */
import type { Fault } from '../family';
import type { Place } from '../right/places';
import { isChoice, isSystem } from '../right/places';
import type { SessionParts } from '../right/session';
import { forwards, SESSION } from '../right/session';
import { onEachSide, rebind } from './support';

const isSort = (place?: Place): place is Place => place?.kind === 'sort';
const namesEquation = ({ kind, target }: Place): boolean => kind === 'var' && target?.equation !== undefined;

export const SUBTYPE_EXTENSION_FAULTS: readonly Fault<SessionParts>[] = [
  {
    name: 'subtype-payloads-covariant',
    description: 'Compares sent types covariantly, like received ones.',
    showsWith: 'gay-hole',
    witness: ['!a<!b>', '!a<!b + !c>'],
    parts: { carried: (_, payloads) => [forwards('subtype', payloads)] },
  },
  {
    name: 'subtype-invariant-one-way',
    description: 'Under the invariant variance, checks received types in one direction only.',
    showsWith: 'invariant',
    witness: ['?a<!b>', '?a<!b + !c>'],
    parts: {
      carried: (goal, payloads) =>
        SESSION.carried(goal, payloads).slice(0, goal.left.kind === 'send' ? 2 : 1),
    },
  },
  {
    name: 'subtype-variance-not-passed-on',
    description: 'Leaves the variance out of the call for a payload, so nested payloads get the default one.',
    showsWith: 'paper',
    witness: ['!a<!b<!c>>', '!a<!b<!c + !d>>'],
    parts: {
      carried: (goal, payloads) =>
        SESSION.carried(goal.left.isInPayload ? { ...goal, variance: 'gay-hole' } : goal, payloads),
    },
  },
  {
    name: 'subtype-no-payload-is-end',
    description: 'Fills in end for a payload that is absent.',
    showsWith: 'gay-hole',
    witness: ['!a<end>', '!a'],
    parts: {
      payloadsAgree: (left, right) =>
        SESSION.payloadsAgree(left, right) || (!(left && right) && (left ?? right)?.kind === 'end'),
    },
  },
  {
    name: 'subtype-zips-sort-lists',
    description: 'Zips the sorts of two messages, so the extra ones of the longer list are not seen.',
    showsWith: 'gay-hole',
    witness: ['!a<int>', '!a<int,bool>'],
    parts: {
      payloadsAgree(left, right) {
        if (!isSort(left) || !isSort(right)) return SESSION.payloadsAgree(left, right);
        const others = right.name.split(',');
        return left.name.split(',').every((sort, at) => sort === (others[at] ?? sort));
      },
    },
  },
  {
    name: 'subtype-polarity-not-in-key',
    description: 'Flips a flag for contravariant payloads, and leaves the flag out of the key.',
    showsWith: 'gay-hole',
    needs: 'recursive-payloads',
    witness: ['rec x. !a<x>', 'rec x. !a<x> + !b'],
    parts: { key: ({ left, right }) => `${Math.min(left.id, right.id)},${Math.max(left.id, right.id)}` },
  },
  {
    name: 'subtype-payload-variables-by-name',
    description: 'Does not substitute in a payload that is just a variable, and compares two such by name.',
    showsWith: 'gay-hole',
    needs: 'recursive-payloads',
    witness: ['rec x. ?a<x>', 'rec y. ?a<y>'],
    parts: {
      payloadsAgree: (left, right) =>
        left?.kind === 'var' && right?.kind === 'var'
          ? left.name === right.name
          : SESSION.payloadsAgree(left, right),
      carried: (goal, payloads) =>
        payloads.left.kind === 'var' && payloads.right.kind === 'var' ? [] : SESSION.carried(goal, payloads),
    },
  },
  {
    name: 'subtype-roles-of-sends-only',
    description: 'Compares the roles of sends, and forgets those of receives.',
    needs: 'roles',
    witness: ['p?a', 'q?a'],
    parts: { rolesAgree: (goal) => goal.left.kind === 'receive' || SESSION.rolesAgree(goal) },
  },
  {
    name: 'subtype-no-role-matches-any',
    description: 'Compares roles only if both choices have one.',
    needs: 'roles',
    witness: ['p!a.!b', 'p!a.p!b'],
    parts: { rolesAgree: ({ left, right }) => !left.role || !right.role || left.role === right.role },
  },
  {
    name: 'subtype-roles-numbered-per-side',
    description: 'Numbers the roles of each type as it meets them, and compares the numbers.',
    needs: 'roles',
    witness: ['p!a.q!b', 'q!a.p!b'],
    parts() {
      const numbers = new WeakMap<Place, number>();
      return {
        prepare: onEachSide((places) => {
          const roles = new Map([['', 0]]);
          for (const place of places.filter(isChoice)) {
            if (!roles.has(place.role)) roles.set(place.role, roles.size);
            numbers.set(place, roles.get(place.role) as number);
          }
        }),
        rolesAgree: ({ left, right }) => numbers.get(left) === numbers.get(right),
      };
    },
  },
  {
    name: 'subtype-same-equation-name',
    description: 'Inside two lists of equations, says yes to two uses of the same name.',
    needs: 'equations',
    witness: ['A = !a.B\nB = !b', 'A = !a.B\nB = !c'],
    parts: {
      shortcut: ({ written: { left, right }, depth }) =>
        (depth > 0 && namesEquation(left) && namesEquation(right) && left.name === right.name) || undefined,
    },
  },
  {
    name: 'subtype-starts-at-first-equation',
    description: 'Starts at the first equation of a list, and not at the one that is named.',
    needs: 'equations',
    witness: [
      {
        kind: 'var',
        name: 'B',
        equations: [
          { name: 'A', type: { kind: 'end' } },
          { name: 'B', type: { kind: 'send', branches: [{ label: 'a', next: { kind: 'var', name: 'A' } }] } },
        ],
      },
      'A = end',
    ],
    parts: {
      prepare: onEachSide((places) => rebind(places, (use) => (isSystem(use) ? use.children[0] : undefined))),
    },
  },
  {
    name: 'subtype-unordered-equation-pair',
    description:
      'Remembers a pair of equations by the set of their two names, so A below B proves B below A.',
    needs: 'equations',
    witness: ['A = !a.B\nB = !a.A + !b', 'B = !a.A + !b\nA = !a.B'],
    parts: {
      key(goal) {
        const names = [goal.left.equation, goal.right.equation];
        return names.includes(undefined) ? SESSION.key(goal) : JSON.stringify([goal.left.side, names.sort()]);
      },
    },
  },
];
