/** Faults of `well-formed`. */
import { message, variable } from '../../../../spec/terms';
import type { Place } from '../../first/right/places';
import { isBinder } from '../../first/right/places';
import { addIfNew } from '../../first/right/search';
import type { WellFormedParts } from '../../first/right/well-formed';
import { allDiffer, WELL_FORMED } from '../../first/right/well-formed';
import type { Faults } from '../family';
import { messageOf } from '../parts/automata';
import { forEachUse } from '../parts/binders';
import { textNumbers } from '../parts/numbers';

/** A walk in the order of the text, with a set of names from which a binder deletes its own as it is left. */
function boundBySet(places: readonly Place[]): (use: Place) => boolean {
  const names = new Set<string>();
  const path: Place[] = [];
  const lost = new Set<Place>();
  for (const place of places) {
    while (path.length > 0 && path.at(-1) !== place.parent) {
      const left = path.pop() as Place;
      if (isBinder(left)) names.delete(left.name);
    }
    path.push(place);
    if (isBinder(place)) names.add(place.name);
    else if (place.target && isBinder(place.target) && !names.has(place.name)) lost.add(place);
  }
  return (use) => use.target !== undefined && !lost.has(use);
}

export const WELL_FORMED_FAULTS: Faults<WellFormedParts> = [
  {
    name: 'well-formed-inner-binder-deletes-name',
    description: 'Deletes a name from its set on leaving a binder, though an outer one has that name too.',
    witness: ['rec x. { !a.rec x. { !c.x } + !b.x }'],
    parts: { isBound: boundBySet },
  },
  {
    name: 'well-formed-subterm-checked-once',
    description: 'Passes over a choice whose text it has checked before, though the scope is now another.',
    witness: ['{ !a.rec x. { !c.x } + !b.!c.x }'],
    parts: {
      isBound(places) {
        const numberOf = textNumbers(places);
        const checked = new Set<number>();
        const passed = new Set<Place | undefined>();
        for (const place of places)
          if (passed.has(place.parent) || (place.edges.length > 0 && !addIfNew(checked, numberOf(place))))
            passed.add(place);
        return (use) => use.target !== undefined || passed.has(use);
      },
    },
  },
  {
    name: 'well-formed-names-left-after-error',
    description:
      'Does not unwind its scope after an unguarded variable, so those names stay bound for the next type.',
    earlier: [['rec x. x']],
    witness: ['!a.x'],
    parts() {
      const leftOver = new Set<string>();
      return {
        isBound: () => (use) => use.target !== undefined || leftOver.has(use.name),
        isContractive(places) {
          if (WELL_FORMED.isContractive(places)) return true;
          let isFound = false;
          forEachUse(places, (use, binder, open) => {
            if (isFound || !places.slice(binder.index, use.index).every(isBinder)) return;
            isFound = true;
            for (const { name } of open) leftOver.add(name);
          });
          return false;
        },
      };
    },
  },
  {
    name: 'well-formed-guard-only-after-payload',
    description: 'Checks a payload before it marks the open variables as guarded by the message.',
    needs: 'recursive-payloads',
    showsWith: 'gay-hole',
    witness: ['rec x. !a<x>.end'],
    parts: {
      isContractive(places) {
        const isFirstUnder = (choice: Place, binder?: Place): boolean => {
          let place = choice.parent;
          while (place && place !== binder && isBinder(place)) place = place.parent;
          return place !== undefined && place === binder && isBinder(place);
        };
        const isCarriedAtOnce = (choice: Place): boolean =>
          choice.edges.some(({ payload }) => payload?.kind === 'var' && isFirstUnder(choice, payload.target));
        return WELL_FORMED.isContractive(places) && !places.some(isCarriedAtOnce);
      },
    },
  },
  {
    name: 'well-formed-labels-overloaded-by-sort',
    description: 'Looks for repeats among whole messages, so one label may come with two sorts.',
    showsWith: 'gay-hole',
    witness: ['{ !a<int> + !a<bool> }'],
    parts: { labelsDiffer: (edges) => allDiffer(edges.map(messageOf)) },
  },
  {
    name: 'well-formed-repeats-sought-ignoring-case',
    description: 'Sorts labels without regard to case, and then compares neighbours exactly.',
    witness: ['{ !a + !A + !a }'],
    parts: {
      labelsDiffer: (edges) =>
        edges
          .map(({ label }) => ({ label, key: label.toLowerCase() }))
          .sort((one, other) => Number(one.key > other.key) - Number(one.key < other.key))
          .every(({ label }, at, all) => at === 0 || label !== all[at - 1].label),
    },
  },
  {
    name: 'well-formed-aliases-followed-from-start',
    description: 'Looks for a cycle of aliases only from the first name, and from no name after a message.',
    needs: 'equations',
    witness: [
      {
        ...variable('A'),
        equations: [
          { name: 'A', type: message('send', 'a', variable('B')) },
          { name: 'B', type: variable('C') },
          { name: 'C', type: variable('B') },
        ],
      },
    ],
    parts: {
      isContractive(places) {
        if (!WELL_FORMED.isContractive(places.slice(0, 1))) return false;
        // A name that stands for itself is caught, as a binder's own variable is.
        for (const use of places)
          if (use.target?.equation !== undefined && use.target !== use) use.target = undefined;
        return WELL_FORMED.isContractive(places);
      },
    },
  },
];
