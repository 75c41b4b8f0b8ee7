/** The labelled transition systems of closed types: Figure 1, and Appendix B.1 for the λ-calculus. */
import { match } from 'ts-pattern';
import { replaceVariable } from './binding';
import { byKind, is } from './by-kind';
import { append } from './lists';
import { rewritePlaces } from './replacement';
import type { Action, Equation, Rec, SessionType, System, Term, Type } from './terms';
import { actionOf, isSystem, TOP, variable } from './terms';

// Remembering each unfolding makes a type's states finitely many objects, so identity can tell them apart.
let unfoldings: WeakMap<Term, Term> | Map<Term, Term> = new WeakMap();

/**
 * Keeps what `work` unfolds in `own`, which the caller drops. An unfolding holds the term that it is of, so in the weak
 * map both would outlive many rounds of the garbage collector.
 */
export function withOwnUnfoldings<Result>(work: () => Result, own = new Map<Term, Term>()): Result {
  const lasting = unfoldings;
  if (lasting instanceof WeakMap) unfoldings = own;
  try {
    return work();
  } finally {
    unfoldings = lasting;
  }
}

/** `T[rec x.T / x]` for a closed `rec x.T`. */
export function unfoldOnce<T extends Type>(type: Rec<T>): T {
  const closed = type as Term;
  let unfolded = unfoldings.get(closed);
  if (!unfolded) {
    unfolded = replaceVariable(type.body, type.name, closed, (inner) => unfoldings.has(inner));
    unfoldings.set(closed, unfolded);
  }
  return unfolded as T;
}

/** For a list of equations, each name as a closed type. */
const systems = new WeakMap<readonly Equation[], Map<string, { system: System; type: SessionType }>>();

/** The type of the equation, with each name that it uses made closed. */
function unfoldEquation({ name, equations }: System): Term {
  let named = systems.get(equations);
  if (!named) {
    named = new Map(
      equations.map((equation) => [
        equation.name,
        { system: { ...variable(equation.name), equations }, type: equation.type },
      ]),
    );
    systems.set(equations, named);
  }
  const { system, type } = named.get(name) as { system: System; type: SessionType };
  let unfolded = unfoldings.get(system);
  if (!unfolded) {
    unfolded = rewritePlaces(type, (term, { binder }) =>
      term.kind === 'var' && !binder ? (named.get(term.name)?.system as System) : term,
    );
    unfoldings.set(system, unfolded);
  }
  return unfolded;
}

/** Unfolding puts such a term in many places, so a check that went into each would take exponential time. */
export const hasBeenUnfolded = (term: object): boolean =>
  unfoldings.has(term as Term) ||
  (isSystem(term as Term) && systems.get((term as System).equations)?.has((term as System).name) === true);

export type Unfolded<T extends Term> = Exclude<T, { kind: 'rec' | 'var' }>;

/** The equi-recursive view: unfolds a closed, contractive type until a constructor shows. */
export function unfold<T extends Term>(type: T): Unfolded<T> {
  let current: Term = type;
  while (current.kind === 'rec' || isSystem(current))
    current = current.kind === 'rec' ? unfoldOnce<Type>(current) : unfoldEquation(current);
  return current as Unfolded<T>;
}

/** A step of a type: its action, and the type that is left. */
export interface Transition<T> {
  readonly action: Action;
  readonly target: T;
  /** The role of the choice, if it has one. */
  readonly role?: string;
}

/** Every step of a closed type: [T-out], [T-in] and [T-rec], or [top], [bot], [arrow] and [rec]. */
export function transitions<T extends Type>(type: T): Transition<T>[] {
  const step = (action: Action, target: Type): Transition<T> => ({ action, target: target as T });
  return match(byKind(unfold<Type>(type)))
    .when(is('send', 'receive'), ({ kind, branches, role }) =>
      branches.map(({ label, next }) => ({ ...step(actionOf(kind, label), next), ...(role && { role }) })),
    )
    .when(is('end'), () => [])
    .when(is('arrow'), ({ from, to }) => [step('0', from), step('1', to)])
    .when(is('top', 'bot'), ({ kind }) => [step(kind, TOP)])
    .exhaustive();
}

/** A transition system with its states numbered; the first states are the types that it was built from. */
export interface TransitionSystem<T> {
  readonly states: readonly T[];
  /** For each state, where each of its actions leads. Types are deterministic. */
  readonly steps: readonly ReadonlyMap<Action, number>[];
}

export function transitionSystem<T extends Type>(...initial: T[]): TransitionSystem<T> {
  const states = [...initial];
  const numbers = new Map(states.map((state, number) => [state, number]));
  const steps: Map<Action, number>[] = [];
  for (const state of states) {
    const row = new Map<Action, number>();
    for (const { action, target } of transitions(state)) {
      if (!numbers.has(target)) numbers.set(target, append(states, target));
      row.set(action, numbers.get(target) as number);
    }
    steps.push(row);
  }
  return { states, steps };
}
