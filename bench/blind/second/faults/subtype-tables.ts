/** Faults of `subtype` in what it remembers, within a question and between questions. */
import { sidesOf } from '../../first/right/places';
import { addIfNew, SEARCH } from '../../first/right/search';
import type { SessionParts } from '../../first/right/session';
import type { Faults } from '../family';
import { asWritten, bothSides, closedPlaces, headOf, interner, textNumbers } from '../parts/numbers';
import { namesOf, unionFind } from '../parts/tables';

export const SUBTYPE_TABLE_FAULTS: Faults<SessionParts> = [
  {
    name: 'subtype-open-terms-as-keys',
    description: 'Remembers a pair by its text, though its variables may have other binders next time.',
    witness: [
      '{ !a.rec x. { !c.!e.x } + !b.rec x. { !d.!e.x } }',
      '{ !a.rec y. { !c.!e.y } + !b.!d.rec y. { !e.y } }',
    ],
    parts: { key: ({ sides, left, right }) => [left, right].map(asWritten(sides)).join() },
  },
  {
    name: 'subtype-matrix-of-wrong-width',
    description: 'Finds the row of a flat table of pairs by the size of the left, and not of the right.',
    witness: ['rec x. !a.!b.x', '{ !a.{ !a.{ ?a & ?b } + !b.!b } }'],
    parts: {
      key: ({ sides, left, right }) => `${left.side}${left.index * sides.left.length + right.index}`,
    },
  },
  {
    name: 'subtype-by-union-find',
    description: 'Joins the states of each pair as Hopcroft and Karp do, which takes subtyping as symmetric.',
    witness: ['rec x. { !b + !a.!a.x }', 'rec y. { !b + !a.!a.{ !b + !a.y } }'],
    parts: {
      table() {
        const join = unionFind();
        return (_, { left, right }) => join(left.id, right.id);
      },
    },
  },
  {
    name: 'subtype-assumptions-outlive-failure',
    description: 'Keeps the pairs of closed loops that it assumed as lemmas, even after the proof failed.',
    earlier: [['rec x. !a.!b.x', 'rec y. !a.!c.y']],
    witness: ['?d.rec x. !a.!b.x', '?d.rec y. !a.!c.y'],
    parts() {
      const intern = interner();
      const lemmas = new Set<string>();
      return {
        around(question, decide) {
          const sides = sidesOf(question);
          const numberOf = textNumbers(bothSides(sides), headOf, intern);
          const closed = [...closedPlaces(sides.left), ...closedPlaces(sides.right)];
          const loops = new Set(closed.filter(({ kind }) => kind === 'rec').map(({ id }) => id));
          return decide({
            shortcut({ written: { left, right }, variance }) {
              if (!loops.has(left.id) || !loops.has(right.id)) return undefined;
              return addIfNew(lemmas, `${variance}${numberOf(left)},${numberOf(right)}`) ? undefined : true;
            },
          });
        },
      };
    },
  },
  {
    name: 'subtype-converse-by-antisymmetry',
    description: 'Having proved T ≤ U for two different texts, it denies U ≤ T without a search.',
    earlier: [['rec x. !a.x', '!a.rec x. !a.x']],
    witness: ['!a.rec x. !a.x', 'rec x. !a.x'],
    parts() {
      const intern = interner();
      const proved = new Set<string>();
      return {
        around(question, decide) {
          const sides = sidesOf(question);
          const [left, right] = [sides.left[0], sides.right[0]].map(
            textNumbers(bothSides(sides), headOf, intern),
          );
          if (left !== right && proved.has(`${right},${left}`)) return false;
          const holds = decide();
          if (holds) proved.add(`${left},${right}`);
          return holds;
        },
      };
    },
  },
  {
    name: 'subtype-stamp-of-one-byte',
    description: 'Stamps visited pairs with the number of the question, in a byte, and never clears them.',
    earlier: [['!a.!b', '!a.!b'], ...Array.from({ length: 255 }, () => ['end', 'end'] as const)],
    witness: ['!a.!b', '!a.!c'],
    parts() {
      const stamps = new Map<string | number, number>();
      let stamp = 0;
      return {
        table() {
          stamp = (stamp + 1) % 256;
          return (key) => {
            const isNew = stamps.get(key) !== stamp;
            stamps.set(key, stamp);
            return isNew;
          };
        },
      };
    },
  },
  {
    name: 'subtype-assumed-names-unordered',
    description: 'Keeps an assumption about two equations as a set of two names.',
    needs: 'equations',
    witness: ['A = !a.B\nB = { !a.A + !b }', 'B = { !a.A + !b }\nA = !a.B'],
    parts: { key: (goal) => JSON.stringify(namesOf(goal)?.sort() ?? SEARCH.key(goal)) },
  },
  {
    name: 'subtype-key-without-polarity',
    description: 'Remembers a state of each side, but not which of the two was to be the subtype.',
    needs: 'recursive-payloads',
    showsWith: 'gay-hole',
    witness: ['rec x. !a<x>.end', 'rec y. { !a<y>.end + !b }'],
    parts: { key: ({ left, right }) => `${Math.min(left.id, right.id)},${Math.max(left.id, right.id)}` },
  },
  {
    name: 'subtype-fuel-from-sum-of-sizes',
    description: 'Says yes past a depth of the two sizes added, where a clash may take their product.',
    witness: [
      `rec x. ${'!a.'.repeat(10)}{ !a.x + !b }`,
      `rec y. ${'{ !b + !a.'.repeat(2)}!a.${'{ !b + !a.'.repeat(9)}y${' }'.repeat(11)}`,
    ],
    parts: { shortcut: ({ depth, sides }) => depth > sides.left.length + sides.right.length || undefined },
  },
];
