/** Hash-consing: subterms that are written alike get one number. */
import { memoised } from '../../../../spec/memo';
import type { Place, Sides } from '../../first/right/places';
import { isBinder } from '../../first/right/places';
import { binderDepths } from './binders';

export type Intern<T = string> = (item: T) => number;
export type Numbers = (place: Place) => number;

/** Numbers things in the order in which they are first seen. */
export function interner<T = string>(): Intern<T> {
  const numbers = new Map<T, number>();
  return (item) => {
    if (!numbers.has(item)) numbers.set(item, numbers.size);
    return numbers.get(item) as number;
  };
}

export const bothSides = ({ left, right }: Sides): Place[] => [...left, ...right];

/** All that is written at a place, apart from its subterms. */
export function headOf({ kind, name, role, edges, term, children }: Place): string {
  const own = 'action' in term ? term.action : 'actions' in term ? term.actions : role;
  const labels = edges.map(({ label, payload }) => [label, Boolean(payload)]);
  return JSON.stringify([kind, name, own, labels, kind === 'var' && children.map((each) => each.equation)]);
}

/** The numbers go by `id`, so they hold for any layout of the same terms. */
export function textNumbers(places: readonly Place[], head = headOf, intern = interner()): Numbers {
  const numbers = new Map<number, number>();
  const numberOf: Numbers = ({ id }) => numbers.get(id) as number;
  for (const place of places.toReversed())
    numbers.set(place.id, intern(head(place) + place.children.map(numberOf).join()));
  return numberOf;
}

export const asWritten = memoised((sides: Sides): Numbers => textNumbers(bothSides(sides)));

/** With de Bruijn indices for the variables of binders. */
export const withoutNames = memoised((sides: Sides): Numbers => {
  const places = bothSides(sides);
  const depthOf = binderDepths(places);
  return textNumbers(places, (place) => {
    if (isBinder(place)) return 'binder:';
    const { target } = place;
    return target && isBinder(target) ? `index ${depthOf(place) - depthOf(target)}:` : headOf(place);
  });
});

/** The places of one side that use no name from outside themselves. */
export function closedPlaces(places: readonly Place[]): Set<Place> {
  const outermost = places.map(({ kind, target, index }) =>
    kind !== 'var' || !target ? index : target.equation === undefined ? target.index : 0,
  );
  for (const { parent, index } of places.toReversed())
    if (parent) outermost[parent.index] = Math.min(outermost[parent.index], outermost[index]);
  return new Set(places.filter(({ index }) => outermost[index] >= index));
}
