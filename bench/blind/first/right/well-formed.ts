/** `well-formed`: closed and contractive, with no empty choice, and no label or equation given twice. */
import type { Question } from '../../../../spec/question';
import type { Edge, Place } from './places';
import { isChoice, placesOf } from './places';

export interface WellFormedParts {
  /** The places to check. */
  visit(places: readonly Place[]): readonly Place[];
  /** Makes the test of whether a variable is bound. */
  isBound(places: readonly Place[]): (use: Place) => boolean;
  isContractive(places: readonly Place[]): boolean;
  hasBranches(choice: Place): boolean;
  labelsDiffer(edges: readonly Edge[]): boolean;
}

export const allDiffer = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

export const WELL_FORMED: WellFormedParts = {
  visit: (places) => places,
  isBound: () => (use) => use.target !== undefined,
  isContractive(places) {
    const reachedFrom = new Map<Place, Place>();
    return places.every((start) => {
      let place: Place | undefined = start;
      for (; place && !reachedFrom.has(place); place = place.target) reachedFrom.set(place, start);
      return !place || reachedFrom.get(place) !== start;
    });
  },
  hasBranches: ({ edges }) => edges.length > 0,
  labelsDiffer: (edges) => allDiffer(edges.map(({ label }) => label)),
};

export function decideWellFormed({ left }: Question, parts: WellFormedParts): boolean {
  const places = parts.visit(placesOf(left, 'left'));
  const isBound = parts.isBound(places);
  function isFine(place: Place): boolean {
    if (isChoice(place)) return parts.hasBranches(place) && parts.labelsDiffer(place.edges);
    if (place.kind !== 'var') return true;
    return isBound(place) && allDiffer(place.children.map(({ equation }) => equation));
  }
  return places.every(isFine) && parts.isContractive(places);
}
