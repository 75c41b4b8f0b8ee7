/** Faults of `dual`. Some build the dual of the left, and then ask whether the right is equivalent to it. */
import type { Place, Sides } from '../../first/right/places';
import { isBinder, isChoice, placesOf, unfold } from '../../first/right/places';
import type { SessionParts } from '../../first/right/session';
import type { Faults } from '../family';
import { forEachUse } from '../parts/binders';
import { asWritten, closedPlaces, interner } from '../parts/numbers';
import { comparingSorts, namesOf } from '../parts/tables';

function flip(place: Place): void {
  place.kind = place.kind === 'send' ? 'receive' : 'send';
}

/** Flips the left. `isKept` says which uses in payloads go on meaning the type as it was. */
function byBuildingTheDual(
  isKept: (use: Place, binder: Place, open: readonly Place[]) => boolean,
  isFlipped: (sides: Sides) => (choice: Place) => boolean = () => () => true,
): Partial<SessionParts> {
  let numberOf = interner<Place>();
  return {
    firstMode: () => 'equivalent',
    key: ({ left, right }) => `${numberOf(left)},${right.id}`,
    prepare(sides) {
      numberOf = interner();
      const original = placesOf(sides.left[0].term, 'left');
      const lost = new Set<Place>();
      forEachUse(sides.left, (use, binder, open) => isKept(use, binder, open) || lost.add(use));
      for (const use of sides.left)
        if (use.kind === 'var' && use.isInPayload && use.target?.isInPayload === false && !lost.has(use))
          use.target = original[use.target.index];
      const choices = sides.left.filter((place) => isChoice(place) && !place.isInPayload);
      choices.filter(isFlipped(sides)).forEach(flip);
    },
  };
}

/** Picks the choices that a walk of the hash-consed left passes an odd number of times. */
function passedOddly(sides: Sides): (choice: Place) => boolean {
  const numberOf = asWritten(sides);
  const closed = closedPlaces(sides.left);
  const odd = new Set<number>();
  for (const place of closed)
    if (!place.isInPayload && !odd.delete(numberOf(place))) odd.add(numberOf(place));
  return (choice) => !closed.has(choice) || odd.has(numberOf(choice));
}

const labelsOf = (places: readonly Place[], direction: string): string =>
  JSON.stringify(
    [
      ...new Set(
        places.flatMap(({ kind, edges }) => (kind === direction ? edges : []).map(({ label }) => label)),
      ),
    ].sort(),
  );

export const DUAL_FAULTS: Faults<SessionParts> = [
  {
    name: 'dual-only-bare-payloads-closed',
    description: 'Keeps the meaning of a payload that is a variable, but not of a variable deeper in one.',
    needs: 'recursive-payloads',
    showsWith: 'gay-hole',
    witness: ['rec x. !a<!b.x>.x', 'rec y. ?a<!b.y>.y'],
    parts: () => byBuildingTheDual((use) => !use.parent?.isInPayload),
  },
  {
    name: 'dual-only-nearest-binder-closed',
    description: 'Closes payloads over the nearest binder outside them, and forgets the outer ones.',
    needs: 'recursive-payloads',
    showsWith: 'gay-hole',
    witness: ['rec x. !a.rec y. !b<x>.y', 'rec x. ?a.rec y. ?b<x>.y'],
    parts: () =>
      byBuildingTheDual((_, binder, open) => open.findLast((each) => !each.isInPayload) === binder),
  },
  {
    name: 'dual-shared-subterm-flipped-twice',
    description: 'Flips directions in place, so a closed subterm that is shared twice is flipped back.',
    witness: ['{ !a.!c + !b.!c }', '{ ?a.?c & ?b.?c }'],
    parts: () => byBuildingTheDual(() => true, passedOddly),
  },
  {
    name: 'dual-binder-of-a-variable-ends',
    description: 'Gives each binder a state with the edges of its body, so `rec y. x` gets none.',
    witness: ['rec x. !a.rec y. x', '?a.end'],
    parts: {
      unfold(place) {
        let body = place;
        while (isBinder(body)) body = body.children[0];
        return body !== place && body.kind === 'var' ? { ...body, kind: 'end' } : unfold(place);
      },
    },
  },
  {
    name: 'dual-alphabets-include-payloads',
    description: 'First checks that one side sends the labels that the other receives, even in payloads.',
    showsWith: 'gay-hole',
    witness: ['!a<!b>', '?a<!b>'],
    parts: {
      shortcut: ({ depth, sides: { left, right } }) =>
        depth === 0 && labelsOf(left, 'send') !== labelsOf(right, 'receive') ? false : undefined,
    },
  },
  {
    name: 'dual-no-name-is-its-own-dual',
    description: 'Says no on meeting one equation on both sides, though that one may be `end`.',
    needs: 'equations',
    witness: ['A = !a.E\nE = end', 'B = ?a.E\nE = end'],
    parts: {
      shortcut(goal) {
        const names = namesOf(goal);
        return goal.mode === 'dual' && names && names[0] === names[1] ? false : undefined;
      },
    },
  },
  {
    name: 'dual-sorts-reversed',
    description: 'Copies the sorts of a message onto the front of a list, and never turns it round.',
    needs: 'several-sorts',
    showsWith: 'gay-hole',
    witness: ['!a<int,bool>', '?a<int,bool>'],
    parts: { payloadsAgree: comparingSorts((left, right) => left.reverse().join() === right.join()) },
  },
];
