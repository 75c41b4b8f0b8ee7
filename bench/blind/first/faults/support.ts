/** What the faulty parts are made of. */
import type { Edge, Place, Sides } from '../right/places';
import { isBinder } from '../right/places';

/** Counts steps where a fault could take very long. */
export function stepCounter(most = 2_000_000): () => void {
  let steps = 0;
  return () => {
    if (++steps > most) throw new Error('the checker ran out of steps');
  };
}

/** A function of a subterm, worked out from the leaves up and remembered. */
export function folding<T>(combine: (place: Place, children: T[]) => T): (root: Place) => T {
  const known = new WeakMap<Place, T>();
  return (root) => {
    const open = known.has(root) ? [] : [root];
    for (const place of open) for (const child of place.children) if (!known.has(child)) open.push(child);
    for (const place of open.reverse())
      known.set(
        place,
        combine(
          place,
          place.children.map((child) => known.get(child) as T),
        ),
      );
    return known.get(root) as T;
  };
}

/** Gives equal numbers to equal values. */
export function numbering(): (value: unknown) => number {
  const numbers = new Map<string, number>();
  return (value) => {
    const text = JSON.stringify(value);
    if (!numbers.has(text)) numbers.set(text, numbers.size);
    return numbers.get(text) as number;
  };
}

export const labelsOf = (edges: readonly Edge[]): string[] => edges.map(({ label }) => label);

/** All that is printed for a place, apart from its subterms. */
export const headOf = ({ kind, name, role, equation, edges }: Place): unknown => [
  kind,
  name,
  role,
  equation,
  edges.map(({ label, payload }) => [label, Boolean(payload)]),
];

/** Stands for the printed text of a subterm by a number, since real texts would take quadratic space. */
export function printer(head: (place: Place) => unknown = headOf): (place: Place) => number {
  const numberOf = numbering();
  return folding((place, children) => numberOf([head(place), children]));
}

/** A function of a whole side, worked out once. */
export function perSide<T>(make: (places: readonly Place[]) => T): (places: readonly Place[]) => T {
  const known = new WeakMap<readonly Place[], T>();
  return (places) => {
    if (!known.has(places)) known.set(places, make(places));
    return known.get(places) as T;
  };
}

export const onEachSide =
  (pass: (places: readonly Place[]) => void) =>
  ({ left, right }: Sides): void => {
    pass(left);
    pass(right);
  };

/** Points each variable at what `find` gives for it, if that is anything. */
export function rebind(places: readonly Place[], find: (use: Place) => Place | undefined): void {
  for (const place of places) if (place.kind === 'var') place.target = find(place) ?? place.target;
}

/** The nearest binder above each place. */
export function enclosingBinders(places: readonly Place[]): Map<Place, Place | undefined> {
  const found = new Map<Place, Place | undefined>();
  for (const place of places) {
    const { parent } = place;
    found.set(place, parent && (isBinder(parent) ? parent : found.get(parent)));
  }
  return found;
}

export const byLabel = (one: Edge, other: Edge): number =>
  Number(one.label > other.label) - Number(one.label < other.label);
