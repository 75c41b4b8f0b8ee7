/** Faults of `subtype` in the passes that come before the search: binders, normal forms and automata. */
import type { Place } from '../../first/right/places';
import { isBinder, isChoice, unfold } from '../../first/right/places';
import type { SessionParts } from '../../first/right/session';
import type { Faults } from '../family';
import { mergeBy, messageOf, minimise, offerOf, sortedEdges } from '../parts/automata';
import { forEachUse, onEachSide, rebind, renameCarelessly } from '../parts/binders';

function dropUnusedBinders(places: readonly Place[]): void {
  const used = new Set<Place>();
  forEachUse(places, (_, binder) => used.add(binder));
  forEachUse(places, (use, binder, open) => {
    const index = open.length - open.lastIndexOf(binder);
    const kept = open.filter((each) => used.has(each));
    rebind(use, kept.at(-index) ?? kept[0]);
  });
}

function joinAdjacentBinders(places: readonly Place[]): void {
  const names = new Map<Place | undefined, string>();
  renameCarelessly(places, (binder) => {
    const name = names.get(binder.parent) ?? binder.name;
    names.set(binder, name);
    return name;
  });
}

function dropBindersUsedInPayloadsOnly(places: readonly Place[]): void {
  const payloadOf = new Map<Place | undefined, Place | undefined>();
  for (const place of places) {
    if (!payloadOf.has(place)) payloadOf.set(place, payloadOf.get(place.parent));
    for (const { payload } of place.edges) if (payload) payloadOf.set(payload, payload);
  }
  const used = new Set<Place>();
  forEachUse(places, (use, binder) => payloadOf.get(use) === payloadOf.get(binder) && used.add(binder));
  forEachUse(places, (use, binder) => {
    if (!used.has(binder)) Object.assign(use, { kind: 'sort', target: undefined });
  });
}

function rollUpLoops(places: readonly Place[]): void {
  forEachUse(places, ({ parent: last, id }, binder) => {
    const before = binder.parent;
    const back = last?.edges.find(({ next }) => next.id === id);
    if (!last || !back || back.payload || before?.edges.length !== 1) return;
    const isSame = before.kind === last.kind && before.role === last.role;
    if (isSame && before.edges[0].next === binder && messageOf(before.edges[0]) === messageOf(back))
      before.target = last;
  });
}

function flattenByLabel(places: readonly Place[]): void {
  const owners = new Map<Place | undefined, string | undefined>();
  const names = new Map<Place, string>();
  for (const place of places) {
    const owner = place.equation ?? owners.get(place.parent);
    owners.set(place, owner);
    for (const { label, next } of place.edges)
      if (owner !== undefined && isChoice(next)) names.set(next, JSON.stringify([owner, label]));
  }
  mergeBy(places, (state) => names.get(state) ?? state);
}

export const SUBTYPE_PASS_FAULTS: Faults<SessionParts> = [
  {
    name: 'subtype-indices-not-shifted',
    description: 'Drops unused binders after it has given out de Bruijn indices, and shifts none.',
    witness: ['rec x. !a.rec y. { !b.x + !c.rec z. !d.y }', 'rec x. !a.rec y. { !b.x + !c.!d.y }'],
    parts: { prepare: onEachSide(dropUnusedBinders) },
  },
  {
    name: 'subtype-primed-name-not-fresh',
    description: 'Renames a binder that hides another by adding a prime, though that name may be in use.',
    witness: ["rec x'. !a.rec x. !b.rec x. !c.x'", 'rec y. !a.!b.!c.y'],
    parts: {
      prepare: onEachSide((places) => {
        const names = new Map<Place | undefined, string>();
        renameCarelessly(places, (binder) => {
          const name = binder.hides ? `${names.get(binder.hides)}'` : binder.name;
          names.set(binder, name);
          return name;
        });
      }),
    },
  },
  {
    name: 'subtype-joined-binders-captured',
    description: 'Turns `rec x. rec y. T` into `rec x. T[x/y]`, where an inner `rec x` may capture.',
    witness: ['rec x. rec y. !a.rec x. !b.y', 'rec z. !a.!b.z'],
    parts: { prepare: onEachSide(joinAdjacentBinders) },
  },
  {
    name: 'subtype-scope-left-late',
    description: 'Restores a hidden binder after a whole choice, and not after each of its branches.',
    witness: ['rec x. { !a.rec x. { !c.x } + !b.x }', 'rec x. { !a.rec y. { !c.y } + !b.x }'],
    parts: {
      prepare: onEachSide((places) =>
        forEachUse(places, (use, binder) => {
          for (let at = use; at !== binder && at.parent; at = at.parent) {
            const isLeftOpen = (each: Place): boolean =>
              each.index < at.index && isBinder(each) && each.name === use.name;
            const leaked = isChoice(at.parent) && at.parent.children.findLast(isLeftOpen);
            if (leaked && unfold(leaked).index > leaked.index) return rebind(use, leaked);
          }
        }),
      ),
    },
  },
  {
    name: 'subtype-payload-use-not-counted',
    description: 'Drops a binder that only payloads use, so that its variable is read as a sort.',
    needs: 'recursive-payloads',
    showsWith: 'gay-hole',
    witness: ['rec x. !a<x>.end', 'rec y. !a<y>.end'],
    parts: { prepare: onEachSide(dropBindersUsedInPayloadsOnly) },
  },
  {
    name: 'subtype-loop-rolled-over-choice',
    description: 'Rolls a message before a loop into its last message, though that one has other branches.',
    witness: ['!b.rec x. !a.{ !b.x + !c }', '!b.!a.rec y. { !b.!a.y + !c }'],
    parts: { prepare: onEachSide(rollUpLoops) },
  },
  {
    name: 'subtype-minimised-in-log-rounds',
    description: 'Minimises each side, and takes the logarithm of its states as a bound on the rounds.',
    witness: [`${'!a.'.repeat(12)}end`, 'rec x. !a.x'],
    parts: {
      prepare: onEachSide((places) =>
        minimise(places, { goesOn: (round, states) => round <= Math.ceil(Math.log2(states)) }),
      ),
    },
  },
  {
    name: 'subtype-minimised-without-roles',
    description: 'Compares roles, but first minimises each side without a look at them.',
    needs: 'roles',
    witness: ['rec x. p!a.q!a.x', 'rec x. p!a.x'],
    parts: {
      prepare: onEachSide((places) =>
        minimise(places, { offer: (state) => offerOf({ ...state, role: '' }) }),
      ),
    },
  },
  {
    name: 'subtype-minimised-without-sorts',
    description: 'Compares sorts, but first minimises each side by which messages have one.',
    showsWith: 'gay-hole',
    witness: ['{ !a.!c<int> + !b.!c<bool> }', '{ !a.!c<int> + !b.!c<int> }'],
    parts: {
      prepare: onEachSide((places) =>
        minimise(places, {
          offer: (state) =>
            JSON.stringify([
              state.kind,
              state.role,
              sortedEdges(state).map(({ label, payload }) => [label, payload && payload.kind === 'sort']),
            ]),
        }),
      ),
    },
  },
  {
    name: 'subtype-inner-states-named-by-label',
    description: 'Names a state inside an equation after the equation and the one label before it.',
    needs: 'equations',
    witness: ['A = !a.!b.!a.!c.A', 'B = !a.C\nC = !b.B'],
    parts: { prepare: onEachSide(flattenByLabel) },
  },
];
