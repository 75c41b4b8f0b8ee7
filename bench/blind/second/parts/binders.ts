/** Passes that tie variables to binders afresh. */
import type { Place, Sides } from '../../first/right/places';
import { isBinder } from '../../first/right/places';

/** A `prepare` that makes one pass over each side. */
export const onEachSide =
  (pass: (places: readonly Place[]) => void): ((sides: Sides) => void) =>
  ({ left, right }) =>
    [left, right].forEach((places) => pass(places));

/** For each place, the number of binders around it. */
export function binderDepths(places: readonly Place[]): (place: Place) => number {
  const depths = new Map<Place, number>();
  const depthOf = (place: Place): number => depths.get(place) ?? 0;
  for (const place of places)
    if (place.parent) depths.set(place, depthOf(place.parent) + Number(isBinder(place.parent)));
  return depthOf;
}

/** Visits each use of a binder, with the binders around it, outermost first. */
export function forEachUse(
  places: readonly Place[],
  visit: (use: Place, binder: Place, open: readonly Place[]) => void,
): void {
  const depthOf = binderDepths(places);
  const open: Place[] = [];
  for (const place of places) {
    open.length = depthOf(place);
    if (isBinder(place)) open.push(place);
    else if (place.target && isBinder(place.target)) visit(place, place.target, open);
  }
}

/** Whether only binders stand between a use and this binder. */
function isUnguarded(use: Place, binder: Place): boolean {
  let place = use.parent;
  while (place && place !== binder && isBinder(place)) place = place.parent;
  return place === binder;
}

/** Ties a use to another binder, unless that would leave it with no unfolding. */
export function rebind(use: Place, binder: Place | undefined): void {
  if (binder && !isUnguarded(use, binder)) use.target = binder;
}

/** Renames each binder with its uses, and lets the nearest binder of the new name capture them. */
export function renameCarelessly(places: readonly Place[], nameOf: (binder: Place) => string): void {
  const names = new Map<Place, string>();
  for (const binder of places.filter(isBinder)) names.set(binder, nameOf(binder));
  forEachUse(places, (use, binder, open) => {
    const name = names.get(binder);
    const nearest = open.findLast((each) => names.get(each) === name);
    rebind(use, nearest);
  });
}
