/** The labelled transition systems of closed types: Figure 1, and Appendix B.1 for the λ-calculus. */
import { match } from 'ts-pattern';
import { replaceVariable } from './binding';
import { byKind, is } from './by-kind';
import type { Action, Rec, Term, Type } from './terms';
import { actionOf, TOP } from './terms';

// Remembering each unfolding makes a type's states finitely many objects, so identity can tell them apart.
const unfoldings = new WeakMap<Term, Term>();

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

export type Unfolded<T extends Term> = Exclude<T, { kind: 'rec' | 'var' }>;

/** The equi-recursive view: unfolds a closed, contractive type until a constructor shows. */
export function unfold<T extends Term>(type: T): Unfolded<T> {
  let current: Term = type;
  while (current.kind === 'rec') current = unfoldOnce<Type>(current);
  return current as Unfolded<T>;
}

/** A step of a type: its action, and the type that is left. */
export interface Transition<T> {
  readonly action: Action;
  readonly target: T;
}

/** Every step of a closed type: [T-out], [T-in] and [T-rec], or [top], [bot], [arrow] and [rec]. */
export function transitions<T extends Type>(type: T): Transition<T>[] {
  const step = (action: Action, target: Type): Transition<T> => ({ action, target: target as T });
  return match(byKind(unfold<Type>(type)))
    .when(is('send', 'receive'), ({ kind, branches }) =>
      branches.map(({ label, next }) => step(actionOf(kind, label), next)),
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
      if (!numbers.has(target)) numbers.set(target, states.push(target) - 1);
      row.set(action, numbers.get(target) as number);
    }
    steps.push(row);
  }
  return { states, steps };
}
