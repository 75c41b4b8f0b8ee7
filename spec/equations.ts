/** From `rec` to equations, and back. A binder and an equation of one name stand for each other. */
import { binderNames, freeVariables, freshNames, renameBinders } from './binding';
import { enforceLimit } from './limits';
import { addIfNew } from './lists';
import type { Position } from './positions';
import { head, positions } from './positions';
import { withoutUnusedBinders } from './replacement';
import { toJson } from './syntax/render';
import type { Equation, SessionType, System, Term } from './terms';
import { asSessionType, isSystem, rec, variable } from './terms';
import { children, rewrite, someSubterm, subterms, withChildren } from './traversal';

/** Equations without `rec`, and for each of some types the name that it has among them. */
export interface EquationTable {
  readonly equations: readonly Equation[];
  readonly starts: readonly string[];
}

/** Gives a supply of names for equations, of which none is taken and no two are the same. */
export type NameSupply = (taken: Set<string>) => () => string;

const numberedNames: NameSupply = (taken) => freshNames(taken).bind(undefined, 'S');

/** A state that gets an equation. */
interface NamedState {
  readonly place: Position;
  /** Undefined for a whole type that starts with no binder. */
  readonly name?: string;
}

/** The states that a binder or an equation names, under the outermost name of each. */
function namedStates(places: readonly Position[]): Map<Position, NamedState> {
  const named = new Map<Position, NamedState>();
  function add(start: Position, name?: string): void {
    let place = start;
    while (place.term.kind === 'rec') place = place.children[0];
    if (place.term.kind !== 'var' && !named.has(place)) named.set(place, { place, name });
  }
  for (const place of places) {
    const { term } = place;
    if (term.kind === 'rec') add(place, term.name);
    if (isSystem(term)) term.equations.forEach(({ name }, index) => add(place.children[index], name));
  }
  add(places[0]);
  return named;
}

/** The state's type, down to the named states under it, for which `refer` gives variables. */
function typeOf(
  { place }: NamedState,
  named: Map<Position, NamedState>,
  refer: (state: NamedState) => string,
): SessionType {
  const inline = [place];
  for (const { children: below } of inline)
    for (const child of below) if (!named.has(head(child))) inline.push(child);
  const terms = new Map<Position, Term>();
  for (const part of inline.reverse()) {
    const parts = part.children.map(
      (child) => terms.get(child) ?? variable(refer(named.get(head(child)) as NamedState)),
    );
    terms.set(part, withChildren(part.term, parts));
  }
  return asSessionType(terms.get(place) as Term);
}

/** For each state, the first one with its name and its very equation, by partition refinement. */
function representatives(named: Map<Position, NamedState>): Map<NamedState, NamedState> {
  const states = [...named.values()];
  const numbers = new Map(states.map((state, index) => [state, index]));
  let first = new Map<NamedState, NamedState>();
  for (let classes = 0; ;) {
    const bySignature = new Map<string, NamedState>();
    const refined = new Map<NamedState, NamedState>();
    const classOf = (state: NamedState): string => `${numbers.get(first.get(state) ?? states[0])}`;
    for (const state of states) {
      const signature = toJson([state.name ?? numbers.get(state), typeOf(state, named, classOf)]);
      if (!bySignature.has(signature)) bySignature.set(signature, state);
      refined.set(state, bySignature.get(signature) as NamedState);
    }
    if (bySignature.size === classes || bySignature.size === states.length) return refined;
    [first, classes] = [refined, bySignature.size];
  }
}

/**
 * One table for some closed types. Binders that have one name and one equation become one state, in any of the
 * types. Others get a name from `newName`.
 */
export function toEquations(types: readonly SessionType[], newName = numberedNames): EquationTable {
  const places = types.map(positions);
  const named = new Map(places.flatMap((ofType) => [...namedStates(ofType)]));
  const first = representatives(named);
  const fresh = newName(new Set([...named.values()].flatMap(({ name }) => name ?? [])));
  const names = new Map<NamedState, string>();
  const used = new Set<string>();
  function refer(given: NamedState): string {
    const state = first.get(given) as NamedState;
    if (!names.has(state)) {
      names.set(state, state.name === undefined || used.has(state.name) ? fresh() : state.name);
      used.add(names.get(state) as string);
    }
    return names.get(state) as string;
  }
  const starts = places.map(([root]) => refer(named.get(head(root)) as NamedState));
  const equations: Equation[] = [];
  for (const [state, name] of names) equations.push({ name, type: typeOf(state, named, refer) });
  return { equations, starts };
}

/** The equation of this name as a type, with the equations that it needs and no other, its own first. */
export function systemOf(name: string, all: readonly Equation[]): System {
  const byName = new Map(all.map((equation) => [equation.name, equation]));
  const equations = new Set([byName.get(name) as Equation]);
  for (const { type } of equations)
    for (const term of subterms(type))
      if (term.kind === 'var') equations.add(byName.get(term.name) as Equation);
  return { ...variable(name), equations: [...equations] };
}

/** The same list, with the equation of this name first, as text has it. */
export const startingWith = (name: string, equations: readonly Equation[]): Equation[] =>
  equations.toSorted((one, other) => Number(other.name === name) - Number(one.name === name));

/** The same type as one list of equations, without `rec`. */
export function asSystem(type: SessionType): System {
  const { equations, starts } = toEquations([type]);
  return { ...variable(starts[0]), equations };
}

/**
 * An equation of a list, written with a binder for each equation that it passes. That may take
 * exponentially many nodes, and is undefined if it takes more than `most`. A `rec` type in the list must be closed.
 */
export function withBinders(
  start: string,
  equations: readonly Equation[],
  most = Infinity,
): SessionType | undefined {
  const types = new Map(equations.map(({ name, type }) => [name, type]));
  const open = new Set<string>();
  const path: { term: Term; below: readonly Term[]; parts: Term[] }[] = [];
  function enter(term: Term): void {
    const isNew = term.kind === 'var' && addIfNew(open, term.name);
    const below = isNew ? [types.get(term.name) as Term] : term.kind === 'rec' ? [] : children(term);
    path.push({ term, below, parts: [] });
  }
  enter(variable(start));
  for (let nodes = 1; nodes <= most;) {
    const { term, below, parts } = path[path.length - 1];
    if (parts.length < below.length) {
      enforceLimit('nodes in a type written without equations', ++nodes);
      enter(below[parts.length]);
      continue;
    }
    const isBound = term.kind === 'var' && parts.length > 0 && open.delete(term.name);
    const done = isBound
      ? (rec(term.name, parts[0]) as Term)
      : parts.length > 0
        ? withChildren(term, parts)
        : term;
    path.pop();
    if (path.length === 0) return asSessionType(done);
    path[path.length - 1].parts.push(done);
  }
  return undefined;
}

/** One equation for each binder, with nothing resolved. The result is ill-formed exactly when the type is. */
export function asWrittenSystem(type: SessionType, newName = numberedNames): System {
  const given = isSystem(type) ? type.equations : [];
  const used = new Set([...freeVariables(type), ...given.map(({ name }) => name)]);
  const fresh = newName(new Set([...used, ...binderNames(type)]));
  const equations: Equation[] = [];
  const withoutBinders = (root: SessionType): SessionType =>
    rewrite(
      renameBinders(root, (name) => (addIfNew(used, name) ? name : fresh())),
      (term) => {
        if (term.kind !== 'rec') return term;
        equations.push({ name: term.name, type: asSessionType(term.body) });
        return variable(term.name);
      },
    );
  if (isSystem(type)) {
    const own = given.map((equation) => ({ ...equation, type: withoutBinders(equation.type) }));
    return { ...type, equations: [...own, ...equations] };
  }
  const rest = withoutBinders(type);
  if (type.kind !== 'rec') equations.push({ name: fresh(), type: rest });
  return { ...variable(equations[equations.length - 1].name), equations: equations.reverse() };
}

export const hasEquations = (root: Term): boolean => someSubterm(root, isSystem);

/**
 * The same well-formed term without equations. Throws a `LimitError` if the term is too large.
 */
export function withoutEquations<T extends Term>(term: T): T {
  if (!hasEquations(term)) return term;
  const { name, equations } = asSystem(asSessionType(term));
  return withoutUnusedBinders(withBinders(name, equations) as Term) as T;
}
