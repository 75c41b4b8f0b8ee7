/** Faults of `well-formed`. */
import type { Fault } from '../family';
import type { Place } from '../right/places';
import { isBinder, isChoice, isSystem, sortOf } from '../right/places';
import type { WellFormedParts } from '../right/well-formed';
import { allDiffer, WELL_FORMED } from '../right/well-formed';

/** The first binder of each name. */
const firstBinders = (places: readonly Place[]): Map<string, Place> =>
  new Map(
    places
      .filter(isBinder)
      .reverse()
      .map((binder) => [binder.name, binder]),
  );

export const WELL_FORMED_FAULTS: readonly Fault<WellFormedParts>[] = [
  {
    name: 'well-formed-direct-loops-only',
    description: 'Looks for a variable right under its own binder, and not past other binders.',
    witness: ['rec x. rec y. x'],
    parts: { isContractive: (places) => places.every((place) => place.target?.target !== place) },
  },
  {
    name: 'well-formed-no-variable-under-binder',
    description: 'Refuses any variable right under a binder, even one that a message guards.',
    witness: ['rec x. !a.rec y. x'],
    parts: {
      isContractive: (places) =>
        WELL_FORMED.isContractive(places) &&
        !places.some((place) => isBinder(place) && place.children[0].kind === 'var'),
    },
  },
  {
    name: 'well-formed-guard-outlives-shadow',
    description: 'Keeps a set of guarded names, and does not take a name out when it is bound again.',
    witness: ['rec x. !a.rec x. x'],
    parts: {
      isContractive(places) {
        const above = new Map<Place | undefined, number>();
        for (const place of places)
          above.set(place, (above.get(place.parent) ?? 0) + Number(isChoice(place)));
        for (const place of places) {
          let outer = place.kind === 'var' ? place.target?.hides : undefined;
          while (outer && above.get(outer) === above.get(place)) outer = outer.hides;
          if (outer) place.target = undefined;
        }
        return WELL_FORMED.isContractive(places);
      },
    },
  },
  {
    name: 'well-formed-scope-never-closed',
    description: 'Adds each binder to one mutable set, so later branches can use it.',
    witness: ['{ !a.{ rec x. !c.x } + !b.x }'],
    parts: {
      isBound(places) {
        const first = firstBinders(places);
        return (use) => use.target !== undefined || (first.get(use.name)?.index ?? Infinity) < use.index;
      },
    },
  },
  {
    name: 'well-formed-inner-binder-unbinds',
    description:
      'Deletes a name from the set when it leaves a binder, though an outer one has the same name.',
    witness: ['rec x. { !a.{ rec x. !c.x } + !b.x }'],
    parts: {
      isBound(places) {
        const firstInner = new Map(places.toReversed().map((place) => [place.hides, place.index]));
        return ({ target, index }) => target !== undefined && index < (firstInner.get(target) ?? Infinity);
      },
    },
  },
  {
    name: 'well-formed-adjacent-labels-only',
    description: 'Compares each label with the one before it, and has not sorted them.',
    witness: ['!a + !b + !a'],
    parts: { labelsDiffer: (edges) => edges.every(({ label }, at) => label !== edges[at - 1]?.label) },
  },
  {
    name: 'well-formed-empty-receive',
    description: 'Has the test for an empty choice on sends, and not on receives.',
    witness: [{ kind: 'receive', branches: [] }],
    parts: { hasBranches: (choice) => choice.kind === 'receive' || WELL_FORMED.hasBranches(choice) },
  },
  {
    name: 'well-formed-overloaded-labels',
    description: 'Lets a label come twice if its sorts differ.',
    showsWith: 'gay-hole',
    witness: ['!a<int> + !a<bool>'],
    parts: {
      labelsDiffer: (edges) => allDiffer(edges.map((edge) => JSON.stringify([edge.label, sortOf(edge)]))),
    },
  },
  {
    name: 'well-formed-skips-payloads',
    description: 'Does not look inside carried types.',
    showsWith: 'gay-hole',
    witness: ['!a<rec x. x>'],
    parts: { visit: (places) => places.filter(({ isInPayload }) => !isInPayload) },
  },
  {
    name: 'well-formed-reachable-equations-only',
    description: 'Checks only the equations that it can reach from the start.',
    needs: 'equations',
    witness: [
      {
        kind: 'var',
        name: 'A',
        equations: [
          { name: 'A', type: { kind: 'end' } },
          { name: 'B', type: { kind: 'var', name: 'C' } },
        ],
      },
    ],
    parts: {
      visit([root]) {
        const reached = new Set([root]);
        for (const place of reached) {
          if (place.target) reached.add(place.target);
          if (!isSystem(place)) for (const child of place.children) reached.add(child);
        }
        return [...reached];
      },
    },
  },
];
