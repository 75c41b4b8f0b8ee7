/** Faults of `subtype` that show on plain types. */
import type { Fault } from '../family';
import type { Edge, Place } from '../right/places';
import { isBinder, unfold } from '../right/places';
import { addIfNew } from '../right/search';
import type { EdgePair, SessionParts } from '../right/session';
import { SESSION } from '../right/session';
import {
  byLabel,
  enclosingBinders,
  folding,
  headOf,
  labelsOf,
  numbering,
  onEachSide,
  printer,
  rebind,
  stepCounter,
} from './support';

/** Walks two lists that should both be in the order of `byLabel`. */
function merge(fewer: readonly Edge[], more: readonly Edge[]): EdgePair[] | undefined {
  const pairs: EdgePair[] = [];
  let at = 0;
  for (const edge of fewer) {
    while (at < more.length && more[at].label < edge.label) at++;
    if (more[at]?.label !== edge.label) return undefined;
    pairs.push([edge, more[at++]]);
  }
  return pairs;
}

function sharedPairs(fewer: readonly Edge[], more: readonly Edge[]): EdgePair[] {
  const labels = new Set(labelsOf(more));
  return (
    SESSION.match(
      fewer.filter(({ label }) => labels.has(label)),
      more,
    ) ?? []
  );
}

const ignoringCase = (one: Edge, other: Edge): number =>
  byLabel({ ...one, label: one.label.toLowerCase() }, { ...other, label: other.label.toLowerCase() });

const sentLabels = (places: readonly Place[]): Set<string> =>
  new Set(places.flatMap(({ kind, edges }) => (kind === 'send' ? labelsOf(edges) : [])));

/** Counts each variable's index over all binders, and looks it up among those that are used. */
function dropUnusedBinders(places: readonly Place[]): void {
  const above = enclosingBinders(places);
  const used = new Set(places.map(({ kind, target }) => (kind === 'var' ? target : undefined)));
  const step = stepCounter();
  rebind(places, (use) => {
    const binders: Place[] = [];
    for (let binder = above.get(use); binder; binder = above.get(binder)) {
      step();
      binders.push(binder);
    }
    return binders.filter((binder) => used.has(binder))[binders.indexOf(use.target as Place)];
  });
}

/** Merges the states that two rounds of refinement do not tell apart. */
function minimiseInTwoRounds(places: readonly Place[]): void {
  const states = places.filter((place) => !place.target);
  let blocks = new Map<Place | undefined, number>();
  for (let round = 0; round <= 2; round++) {
    const numberOf = numbering();
    const blockOf = (place?: Place): number | undefined => blocks.get(place && unfold(place));
    const signature = ({ kind, name, role, edges }: Place): number =>
      numberOf([
        kind,
        name,
        role,
        edges.toSorted(byLabel).map((edge) => [edge.label, blockOf(edge.payload), blockOf(edge.next)]),
      ]);
    blocks = new Map(states.map((state) => [state, signature(state)]));
  }
  const first = new Map(states.toReversed().map((state) => [blocks.get(state), state]));
  for (const { edges } of states)
    for (const edge of edges) edge.next = first.get(blocks.get(unfold(edge.next))) as Place;
}

const wide = (count: number): string => Array.from({ length: count }, (_, at) => `!m${at}`).join(' + ');

export const SUBTYPE_FAULTS: readonly Fault<SessionParts>[] = [
  {
    name: 'subtype-receive-as-send',
    description: 'Uses the rule for sends on receives too, so the left may receive less.',
    witness: ['?a', '?a & ?b'],
    parts: { narrower: () => 'left' },
  },
  {
    name: 'subtype-end-as-empty-send',
    description: 'Stores end as a send with no branches, so it is below every send.',
    witness: ['end', '!a'],
    parts: {
      kindsAgree: (goal) =>
        SESSION.kindsAgree(goal) || (goal.left.kind === 'end' && goal.right.kind === 'send'),
    },
  },
  {
    name: 'subtype-last-branch-wins',
    description: 'The loop over branches overwrites its result, so only the last continuation counts.',
    witness: ['!a.!c + !b', '!a + !b'],
    parts: { continuations: (goal, pairs) => SESSION.continuations(goal, pairs.slice(-1)) },
  },
  {
    name: 'subtype-prefix-is-no-choice',
    description: 'Reads a lone receive as a prefix, and has no rule for a choice below a prefix.',
    witness: ['?a & ?b', '?a'],
    parts: {
      narrower: (goal) =>
        goal.right.kind === 'receive' && goal.right.edges.length === 1 ? 'both' : SESSION.narrower(goal),
    },
  },
  {
    name: 'subtype-merge-drops-tail',
    description:
      'The merge of sorted branches stops when either list runs out, and ignores the labels left over.',
    witness: ['!a + !c', '!a + !b'],
    parts: {
      match(fewer, more) {
        const sorted = more.toSorted(byLabel);
        const reached = fewer.filter((edge) => byLabel(edge, sorted[sorted.length - 1]) <= 0);
        return merge(reached.sort(byLabel), sorted);
      },
    },
  },
  {
    name: 'subtype-two-label-orders',
    description: 'Sorts branches without regard to case, and merges them by code unit.',
    witness: ['!B', '!a + !B'],
    parts: { match: (fewer, more) => merge(fewer.toSorted(ignoringCase), more.toSorted(ignoringCase)) },
  },
  {
    name: 'subtype-zips-sorted-branches',
    description: 'Checks that the labels are included, then pairs the sorted branches by position.',
    witness: ['!b.!c', '!a + !b.!c'],
    parts: {
      match(fewer, more) {
        const sorted = more.toSorted(byLabel);
        return SESSION.match(fewer, more) && fewer.toSorted(byLabel).map((edge, at) => [edge, sorted[at]]);
      },
    },
  },
  {
    name: 'subtype-label-mask-wraps',
    description:
      'Tests inclusion on 32-bit masks of the labels of two choices, so the 33rd label takes the first bit.',
    witness: ['!other', wide(32)],
    parts: {
      match(fewer, more) {
        const numberOf = numbering();
        const mask = (edges: readonly Edge[]): number =>
          edges.reduce((bits, { label }) => bits | (1 << numberOf(label)), 0);
        return (~mask(more) & mask(fewer)) === 0 ? sharedPairs(fewer, more) : undefined;
      },
    },
  },
  {
    name: 'subtype-label-by-prefix',
    description: 'Compares labels only up to the length of the one that it looks for.',
    witness: ['!ok', '!okay'],
    parts: {
      match(fewer, more) {
        const partners = fewer.map(({ label }) => more.find((edge) => edge.label.startsWith(label)));
        return partners.includes(undefined)
          ? undefined
          : fewer.map((edge, at) => [edge, partners[at] as Edge]);
      },
    },
  },
  {
    name: 'subtype-substitutes-under-shadow',
    description: 'Substitution does not stop at an inner binder of the same name.',
    witness: ['rec x. !a.rec x. !b.x', '!a.rec y. !b.y'],
    parts: {
      prepare: onEachSide((places) => {
        const outermost = new Map<Place | undefined, Place>();
        for (const binder of places.filter(isBinder))
          outermost.set(binder, outermost.get(binder.hides) ?? binder);
        rebind(places, ({ target }) => outermost.get(target));
      }),
    },
  },
  {
    name: 'subtype-one-binder-table',
    description: 'Keeps one table from names to binders for each type, so the last binder of a name wins.',
    witness: ['{ !a.{ rec x. !c.x } + !b.{ rec x. !d.x } }', '{ !a.{ rec y. !c.y } + !b.{ rec z. !d.z } }'],
    parts: {
      prepare: onEachSide((places) => {
        const table = new Map(places.filter(isBinder).map((binder) => [binder.name, binder]));
        rebind(places, ({ name }) => table.get(name));
      }),
    },
  },
  {
    name: 'subtype-unfolds-one-binder',
    description: 'Unfolds one binder only, and fails if another stands right under it.',
    witness: ['rec x. rec y. !a.x', 'rec x. !a.x'],
    parts: {
      unfold: (place) => (isBinder(place) && isBinder(place.children[0]) ? place.children[0] : unfold(place)),
    },
  },
  {
    name: 'subtype-unused-binder-unshifted',
    description: 'Drops unused binders, and does not shift the de Bruijn indices that cross them.',
    witness: ['rec x. !a.rec y. { !b.x + !c.rec z. !d.y }', 'rec x. !a.rec y. { !b.x + !c.!d.y }'],
    parts: { prepare: onEachSide(dropUnusedBinders) },
  },
  {
    name: 'subtype-two-variables-agree',
    description: 'Says yes when both sides come to a variable, whichever binders they go back to.',
    witness: ['rec x. !a.!b.x', '!a.rec y. !b.y'],
    parts: {
      shortcut: ({ written, depth }) =>
        (depth > 0 && written.left.kind === 'var' && written.right.kind === 'var') || undefined,
    },
  },
  {
    name: 'subtype-visited-left-only',
    description: 'Remembers the states of the left that it has visited, and not the pairs.',
    witness: ['rec x. !a.x', '!a.!b'],
    parts: { key: ({ left }) => left.id },
  },
  {
    name: 'subtype-visited-each-side',
    description: 'Keeps a visited set for each side, and stops when both states are in theirs.',
    witness: ['rec x. !a.!a.!b.x', 'rec y. { !a.!a.y + !b.!a.!a.!b.!a.y }'],
    parts: {
      table() {
        const seen = new Set<Place>();
        return (_, { left, right }) => [addIfNew(seen, left), addIfNew(seen, right)].includes(true);
      },
    },
  },
  {
    name: 'subtype-key-without-separator',
    description: 'Joins the numbers of two states with nothing between, so (1, 12) is (11, 2).',
    witness: [`rec x. ${'!a.'.repeat(11)}x`, `${'!a.'.repeat(110)}!b`],
    parts: { key: ({ left, right }) => `${left.side}${left.index}${right.index}` },
  },
  {
    name: 'subtype-wrong-row-length',
    description:
      'Indexes its matrix of pairs with the size of the left, where the size of the right belongs.',
    witness: ['rec x. !a.!a.!a.x', `${'!a.'.repeat(7)}!b`],
    parts: { key: ({ left, right, sides }) => `${left.side}${left.index * sides.left.length + right.index}` },
  },
  {
    name: 'subtype-open-text-as-key',
    description:
      'Uses the text of two open subterms as the key, though their variables may have other binders.',
    witness: [
      '{ !a.{ rec x. !c.!e.x } + !b.{ rec x. !d.!e.x } }',
      '{ !a.{ rec x. !c.!e.x } + !b.!d.{ rec x. !e.x } }',
    ],
    parts() {
      const print = printer();
      return { key: ({ left, right }) => `${print(left)},${print(right)}` };
    },
  },
  {
    name: 'subtype-shallow-hash-as-key',
    description:
      'Takes as its key a hash that looks at the first ten nodes of each side, and never tests equality.',
    witness: [`${'!a.'.repeat(12)}!b`, `${'!a.'.repeat(12)}!c`],
    parts: {
      key({ left, right }) {
        const start = (root: Place): unknown => {
          const nodes = [root];
          for (const { children } of nodes) nodes.push(...children.slice(0, 10 - nodes.length));
          // The targets tell apart the binders of variables, which is not this fault.
          return nodes.map((node) => [headOf(node), node.kind === 'var' && node.target?.id]);
        };
        return JSON.stringify([start(left), start(right)]);
      },
    },
  },
  {
    name: 'subtype-yes-past-depth-limit',
    description: 'Guards against loops with a depth limit of 100, and says yes past it.',
    witness: [`${'!a.'.repeat(101)}!b`, `${'!a.'.repeat(101)}!c`],
    parts: { shortcut: ({ depth }) => depth > 100 || undefined },
  },
  {
    name: 'subtype-minimises-too-early',
    description: 'Minimises each type first, but refines the blocks of states only twice.',
    witness: ['!a.!a.!a.!a.!b', 'rec x. !a.x'],
    parts: { prepare: onEachSide(minimiseInTwoRounds) },
  },
  {
    name: 'subtype-alphabet-fast-no',
    description:
      'Says no at once if the left sends a label that the right never does, even in a branch of its own.',
    witness: ['?a & ?b.!c', '?a'],
    parts: {
      shortcut: ({ depth, sides }) => {
        if (depth > 0) return undefined;
        const allowed = sentLabels(sides.right);
        return [...sentLabels(sides.left)].every((label) => allowed.has(label)) && undefined;
      },
    },
  },
  {
    name: 'subtype-keeps-failed-assumptions',
    description: 'Keeps the closed pairs that it has assumed from one question to the next, even after a no.',
    earlier: [['!a.!b', '!a.!c']],
    witness: ['!a.!b', '!a.!c'],
    parts() {
      const print = printer();
      const assumed = new Set<string>();
      const hasVariables = folding<boolean>(({ kind }, below) => kind === 'var' || below.includes(true));
      return {
        table() {
          const isNew = SESSION.table();
          return (key, goal) => {
            const pair = [goal.written.left, goal.written.right];
            if (goal.depth > 0 && pair.some(hasVariables)) return isNew(key, goal);
            return addIfNew(assumed, `${goal.variance}${pair.map(print).join()}`) && isNew(key, goal);
          };
        },
      };
    },
  },
];
