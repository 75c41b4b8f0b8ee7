/** Lays a term out as a graph, with one place for each occurrence of a subterm. Nothing here recurses. */
import type { Pair, Side } from '../../../../spec/question';
import type { Term } from '../../../../spec/terms';

export interface Edge {
  readonly label: string;
  /** A sort, or a carried type. */
  readonly payload?: Place;
  next: Place;
}

export interface Place {
  readonly term: Term;
  kind: Term['kind'];
  /** Of a binder, a variable or a sort; otherwise empty. */
  readonly name: string;
  /** Empty if there is none. */
  readonly role: string;
  readonly side: Side;
  /** Its position in its own side, in the order of the text. */
  readonly index: number;
  /** Unique over both sides. */
  readonly id: number;
  readonly parent?: Place;
  readonly isInPayload: boolean;
  readonly children: Place[];
  edges: Edge[];
  /** The name of the equation that it is the whole of. */
  readonly equation?: string;
  /** What a variable stands for, or a binder's body. */
  target?: Place;
  /** The outer binder of the same name that a binder hides. */
  hides?: Place;
  unfolded?: Place;
}

/** All the places of each side. The first is the root. */
export type Sides = Pair<readonly Place[]>;

interface Part {
  readonly term: Term;
  readonly isPayload?: boolean;
  readonly equation?: string;
}

/** The binders that are open, and the equations of the nearest list. */
interface Scope {
  readonly binders: Map<string, Place | undefined>;
  readonly equations: Map<string, Place>;
}

function partsOf(term: Term): Part[] {
  if ('branches' in term)
    return term.branches.flatMap(({ payload, next }): Part[] =>
      payload ? [{ term: payload, isPayload: true }, { term: next }] : [{ term: next }],
    );
  if ('body' in term) return [{ term: term.body }];
  if ('from' in term) return [{ term: term.from }, { term: term.to }];
  if ('left' in term) return [{ term: term.left }, { term: term.right }];
  if (term.kind !== 'var') return [];
  return (term.equations ?? []).map(({ name, type }) => ({ term: type, equation: name }));
}

function edgesOf({ term, children }: Place): Edge[] {
  let at = 0;
  return ('branches' in term ? term.branches : []).map(({ label, payload }) => ({
    label,
    payload: payload ? children[at++] : undefined,
    next: children[at++],
  }));
}

export const isBinder = ({ kind }: Place): boolean => kind === 'rec' || kind === 'nu';
export const isChoice = ({ kind }: Place): boolean => kind === 'send' || kind === 'receive';
export const isSystem = ({ term }: Place): boolean => term.kind === 'var' && Boolean(term.equations);
export const sortOf = ({ payload }: Edge): string | undefined =>
  payload?.kind === 'sort' ? payload.name : undefined;

const emptyScope = (): Scope => ({ binders: new Map(), equations: new Map() });

export function placesOf(root: Term, side: Side): Place[] {
  const places: Place[] = [];
  const usesOfEquations: [Place, Scope][] = [];
  const tasks: (() => void)[] = [];

  function enter({ term, isPayload, equation }: Part, outer: Scope, parent?: Place): void {
    const place: Place = {
      term,
      kind: term.kind,
      name: 'name' in term ? term.name : '',
      role: ('role' in term && term.role) || '',
      side,
      index: places.length,
      id: 2 * places.length + (side === 'left' ? 0 : 1),
      parent,
      isInPayload: Boolean(isPayload || parent?.isInPayload),
      children: [],
      edges: [],
      equation,
      target: undefined,
      hides: undefined,
      unfolded: undefined,
    };
    places.push(place);
    parent?.children.push(place);
    if (equation !== undefined) outer.equations.set(equation, place);
    const scope = isSystem(place) ? emptyScope() : outer;
    if (isBinder(place)) {
      place.hides = scope.binders.get(place.name);
      scope.binders.set(place.name, place);
      tasks.push(() => scope.binders.set(place.name, place.hides));
    } else if (place.kind === 'var') {
      place.target = scope.binders.get(place.name);
      if (!place.target) usesOfEquations.push([place, scope]);
    }
    for (const part of partsOf(term).reverse()) tasks.push(() => enter(part, scope, place));
  }

  enter({ term: root }, emptyScope());
  for (let task = tasks.pop(); task; task = tasks.pop()) task();
  // An equation may be used before it is given.
  for (const [use, scope] of usesOfEquations) use.target = scope.equations.get(use.name);
  for (const place of places) {
    if (isBinder(place)) place.target = place.children[0];
    place.edges = edgesOf(place);
  }
  return places;
}

export const sidesOf = ({ left, right }: Pair): Sides => ({
  left: placesOf(left, 'left'),
  right: placesOf(right, 'right'),
});

/** The first place from here on that is no binder and no variable. */
export function unfold(start: Place): Place {
  if (!start.target) return start;
  if (start.unfolded) return start.unfolded;
  const passed = new Set<Place>();
  let place = start;
  while (place.target) {
    if (passed.has(place)) throw new Error('unfolding does not end');
    passed.add(place);
    place = place.unfolded ?? place.target;
  }
  for (const each of passed) each.unfolded = place;
  return place;
}
