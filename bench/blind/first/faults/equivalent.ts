/** Faults of `equivalent`. */
import type { Fault } from '../family';
import type { Place } from '../right/places';
import { isBinder, isChoice, unfold } from '../right/places';
import type { SessionParts } from '../right/session';
import { forwards, SESSION } from '../right/session';
import { byLabel, folding, headOf, labelsOf, numbering, printer, rebind } from './support';

/** Says yes at once if the two whole types look the same. */
const sameAtTheRoot = (look: (place: Place) => unknown): Partial<SessionParts> => ({
  shortcut: ({ written, depth }) => (depth === 0 && look(written.left) === look(written.right)) || undefined,
});

/** The blocks of both types, refined until a round splits none. Each round forgets which label leads where. */
function blocksWithoutLabels(places: readonly Place[]): Map<Place, number> | undefined {
  const states = places.filter((place) => !place.target);
  let blocks = new Map<Place, number>();
  for (let count = -1, work = 0; ; work += states.length) {
    // Refinement is quadratic, so the plain search takes over on large types.
    if (work > 50_000) return undefined;
    const numberOf = numbering();
    const blockOf = (place?: Place): number | undefined => place && (blocks.get(unfold(place)) ?? -1);
    const signature = (state: Place): unknown => [
      [state.kind, state.name, state.role, blocks.get(state)],
      state.edges.toSorted(byLabel).map(({ label, payload }) => [label, blockOf(payload)]),
      state.edges.map(({ next }) => blockOf(next)).sort(),
    ];
    blocks = new Map(states.map((state) => [state, numberOf(signature(state))]));
    const now = new Set(blocks.values()).size;
    if (now === count) return blocks;
    count = now;
  }
}

export const EQUIVALENT_FAULTS: readonly Fault<SessionParts>[] = [
  {
    name: 'equivalent-one-inclusion',
    description: 'Looks up each label of the left in the right, and never the other way.',
    witness: ['?a', '?a & ?b'],
    parts: { narrower: () => 'left' },
  },
  {
    name: 'equivalent-branch-order-matters',
    description: 'Compares the lists of branches in the order in which they are written.',
    witness: ['!a + !b', '!b + !a'],
    parts: {
      match: (fewer, more) =>
        labelsOf(fewer).every((label, at) => label === more[at].label)
          ? SESSION.match(fewer, more)
          : undefined,
    },
  },
  {
    name: 'equivalent-successors-as-a-bag',
    description:
      'Refines blocks by the labels and by the blocks that follow, but not by which follows which.',
    witness: ['!a.!c + !b', '!a + !b.!c'],
    parts: {
      shortcut({ left, right, sides, depth }) {
        const blocks = depth === 0 ? blocksWithoutLabels([...sides.left, ...sides.right]) : undefined;
        return blocks && blocks.get(left) === blocks.get(right);
      },
    },
  },
  {
    name: 'equivalent-variables-erased',
    description: 'Its fast test for equality up to renaming erases the names of binders and variables.',
    witness: ['rec x. !a.rec y. !b.x', 'rec x. !a.rec y. !b.y'],
    parts: () =>
      sameAtTheRoot(
        printer((place) => headOf(isBinder(place) || place.kind === 'var' ? { ...place, name: '' } : place)),
      ),
  },
  {
    name: 'equivalent-recursion-fast-no',
    description: 'Says no at once if only one side has a binder, though a binder may be unused.',
    witness: ['rec x. !a', '!a'],
    parts() {
      const recurses = folding<boolean>(
        (place, below) => isBinder(place) || place.kind === 'var' || below.includes(true),
      );
      return {
        shortcut: ({ written, depth }) =>
          (depth > 0 || recurses(written.left) === recurses(written.right)) && undefined,
      };
    },
  },
  {
    name: 'equivalent-numbers-in-one-byte',
    description: 'Packs the numbers of two states into a byte each, so large types run into their own keys.',
    witness: [`${'!a.'.repeat(256)}!b`, `${'!a.'.repeat(256)}!c`],
    parts: { key: ({ left, right }) => ((left.index & 0xff) << 8) | (right.index & 0xff) },
  },
  {
    name: 'equivalent-payloads-by-subtyping',
    description: 'Calls the subtype check on carried types.',
    showsWith: 'gay-hole',
    witness: ['!a<!b>', '!a<!b + !c>'],
    parts: { carried: (_, payloads) => [forwards('subtype', payloads)] },
  },
  {
    name: 'equivalent-printer-omits-roles',
    description: 'Says yes at once to two types that print the same, with a printer that leaves out roles.',
    needs: 'roles',
    witness: ['p!a', 'q!a'],
    parts: () => sameAtTheRoot(printer((place) => headOf(isChoice(place) ? { ...place, role: '' } : place))),
  },
  {
    name: 'equivalent-equations-in-one-table',
    description:
      'Puts the equations of both sides in one table, where those of the right replace those of the left.',
    needs: 'equations',
    witness: ['A = !a', 'A = !b'],
    parts: {
      prepare({ left, right }) {
        const table = new Map(right.map((place) => [place.equation, place]));
        rebind(left, ({ name, target }) => (target?.equation === name ? table.get(name) : undefined));
      },
    },
  },
];
