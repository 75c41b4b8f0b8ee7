/** Faults of `subtype` in how it compares messages: labels, roles, sorts and carried types. */
import type { Edge, Place } from '../../first/right/places';
import { isChoice, sortOf } from '../../first/right/places';
import type { EdgePair, SessionParts } from '../../first/right/session';
import { backwards, forwards, SESSION } from '../../first/right/session';
import type { Faults } from '../family';
import { onEachSide } from '../parts/binders';
import { interner } from '../parts/numbers';
import { comparingSorts, manyBranches } from '../parts/tables';

const { compare: byLocale } = new Intl.Collator('en');
const { compare: naturally } = new Intl.Collator('en', { numeric: true });

/** Sorts both lists, and walks along them together. */
function merge(
  fewer: readonly Edge[],
  more: readonly Edge[],
  order: (one: string, other: string) => number,
  compare: (one: string, other: string) => number,
): EdgePair[] | undefined {
  const [wanted, offered] = [fewer, more].map((edges) =>
    edges.toSorted((one, other) => order(one.label, other.label)),
  );
  const pairs: EdgePair[] = [];
  let at = 0;
  for (const edge of wanted) {
    while (at < offered.length && compare(offered[at].label, edge.label) < 0) at++;
    if (at === offered.length || compare(offered[at].label, edge.label) !== 0) return undefined;
    pairs.push([edge, offered[at++]]);
  }
  return pairs;
}

const byCodeUnits = (one: string, other: string): number => Number(one > other) - Number(one < other);

function declareSortsOnce(places: readonly Place[]): void {
  const declared = new Map<string, Place | undefined>();
  for (const place of places)
    place.edges = place.edges.map((edge) => {
      if (sortOf(edge) === undefined) return edge;
      const action = place.kind + edge.label;
      if (!declared.has(action)) declared.set(action, edge.payload);
      return { ...edge, payload: declared.get(action) };
    });
}

export const SUBTYPE_MESSAGE_FAULTS: Faults<SessionParts> = [
  {
    name: 'subtype-sorted-and-merged-differently',
    description: 'Sorts labels by the locale, and then merges the two lists by code units.',
    witness: ['!B', '{ !a + !B }'],
    parts: { match: (fewer, more) => merge(fewer, more, byLocale, byCodeUnits) },
  },
  {
    name: 'subtype-labels-in-natural-order',
    description: 'Matches labels by a natural order, in which leading zeros make no difference.',
    witness: ['!v01', '!v1'],
    parts: { match: (fewer, more) => merge(fewer, more, naturally, naturally) },
  },
  {
    name: 'subtype-label-mask-wraps',
    description: 'Tests inclusion on a mask with a bit for each label of the question, which wraps at 32.',
    witness: [`${manyBranches('!', 32).join('.')}.!a`, `${manyBranches('!', 32).join('.')}.!l0`],
    parts: {
      around(_, decide) {
        const numberOf = interner();
        const maskOf = (edges: readonly Edge[]): number =>
          edges.reduce((mask, { label }) => mask | (1 << numberOf(label)), 0);
        return decide({
          match(fewer, more) {
            if (maskOf(fewer) & ~maskOf(more)) return undefined;
            const labels = new Set(more.map(({ label }) => label));
            const common = fewer.filter(({ label }) => labels.has(label));
            return SESSION.match(common, more);
          },
        });
      },
    },
  },
  {
    name: 'subtype-role-joined-to-label',
    description: 'Compares a message by its role and label, joined with nothing between them.',
    needs: 'roles',
    witness: ['p!qa', 'pq!a'],
    parts: {
      rolesAgree: () => true,
      prepare: onEachSide((places) => {
        for (const place of places)
          place.edges = place.edges.map((edge) => ({ ...edge, label: place.role + edge.label }));
      }),
    },
  },
  {
    name: 'subtype-role-carried-over',
    description: 'Never clears the current role as it reads, so a choice with none gets the last one.',
    needs: 'roles',
    witness: ['p!a.!b', 'p!a.p!b'],
    parts: {
      prepare: onEachSide((places) => {
        let role = '';
        for (const place of places.filter(isChoice))
          Object.assign(place, { role: (role = place.role || role) });
      }),
    },
  },
  {
    name: 'subtype-polarity-set-not-flipped',
    description: 'Sets a flag to swap the sides in a sent payload, so two sends do not cancel out.',
    showsWith: 'gay-hole',
    witness: ['!a<!b<!c>>', '!a<!b<{ !c + !d }>>'],
    parts: {
      carried: (goal, payloads) =>
        SESSION.carried(goal, payloads).map((premise) =>
          goal.left.side === 'right' && goal.variance !== 'invariant' && premise.left.side === 'left'
            ? backwards('subtype', premise)
            : premise,
        ),
    },
  },
  {
    name: 'subtype-variance-not-passed-down',
    description: 'Leaves out the variance in the call for a payload, so the default holds inside it.',
    showsWith: 'paper',
    witness: ['!a<!b<!c>>', '!a<!b<{ !c + !d }>>'],
    parts: {
      carried: (goal, payloads) =>
        SESSION.carried(goal.left.isInPayload ? { ...goal, variance: 'gay-hole' } : goal, payloads),
    },
  },
  {
    name: 'subtype-invariant-as-same-offers',
    description:
      'For invariance, checks a payload one way, and then only that both start with as many labels.',
    showsWith: 'invariant',
    witness: ['!a<!b.!c>', '!a<!b.{ !c + !d }>'],
    parts: {
      carried(goal, payloads) {
        const [left, right] = [payloads.left, payloads.right].map(SESSION.unfold);
        return goal.variance === 'invariant' && left.edges.length === right.edges.length
          ? [forwards('subtype', payloads)]
          : SESSION.carried(goal, payloads);
      },
    },
  },
  {
    name: 'subtype-sort-declared-once',
    description: 'Keeps the sort of each action in a table of the type, where the first one stays.',
    showsWith: 'gay-hole',
    witness: ['!a<int>.!b.!a<bool>', '!a<int>.!b.!a<int>'],
    parts: { prepare: onEachSide(declareSortsOnce) },
  },
  {
    name: 'subtype-payloads-paired-by-position',
    description:
      'Pairs continuations by label, but two choices with the same labels pair payloads by position.',
    showsWith: 'gay-hole',
    witness: ['{ !a<int> + !b<bool> }', '{ !b<bool> + !a<int> }'],
    parts: {
      match: (fewer, more) =>
        SESSION.match(fewer, more)?.map(([one, other], at) => [
          one,
          fewer.length === more.length ? { ...other, payload: more[at].payload } : other,
        ]),
    },
  },
  {
    name: 'subtype-last-sort-decides',
    description: 'Overwrites its result in the loop over several sorts, so only the last pair counts.',
    needs: 'several-sorts',
    showsWith: 'gay-hole',
    witness: ['!a<int,bool>', '!a<str,bool>'],
    parts: {
      payloadsAgree: comparingSorts(
        (left, right) => left.length === right.length && left.at(-1) === right.at(-1),
      ),
    },
  },
];
