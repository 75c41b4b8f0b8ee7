/** k-limited satisfaction (Appendix A.2). For an open type `∀V⃗` is SAMPLED; k and n are decided. */
import { match } from 'ts-pattern';
import { freeVariables } from '../spec/binding';
import { byKind, is } from '../spec/by-kind';
import type { Action, Formula, SessionType } from '../spec/terms';
import { transitionSystem } from '../spec/transitions';
import { fold } from '../spec/traversal';
import { assignments, instantiate, SAMPLE_TYPES } from './support/instances';

/** What holds at k = 0: every formula, as printed, or only what does not need ⊥ outside a modality. */
export type BaseCase = 'as-printed' | 'repaired';

/** `T ⊨ₑ,ₖ φ` implies the same for every lower k, so a formula's meaning is each state's greatest k. */
type Depths = readonly number[];

/** A formula's meaning, given those of its free variables. */
type Semantics = (bound: Bound) => Depths;
type Bound = ReadonlyMap<string, Depths>;

/** `T ⊨ₑ,ₖ φ`; pass `Infinity` for "at every k". */
export function limitedSatisfies(type: SessionType, formula: Formula, k: number, base: BaseCase): boolean {
  const instances = assignments([type], SAMPLE_TYPES).map((types) => instantiate(type, types));
  const { steps } = transitionSystem(...instances);
  // The states of the instances come first, and T itself last.
  const constant = (depth: number): Depths => [...steps.map(() => depth), depth];
  const always = constant(Infinity);
  const never = constant(base === 'as-printed' ? 0 : -1);

  /** A modality goes down one level, and has `∀V⃗` inside it. */
  function modal(after: Depths, follows: (action: Action) => boolean, withoutDerivative: number): Depths {
    const ofStates = steps.map((row) => {
      let least: number | undefined;
      for (const [action, next] of row) if (follows(action)) least = Math.min(least ?? Infinity, after[next]);
      return least === undefined ? withoutDerivative : 1 + least;
    });
    return [...ofStates, Math.min(...ofStates.slice(0, instances.length))];
  }

  const combined = (pick: (one: number, other: number) => number, one: Depths, other: Depths): Depths =>
    one.map((depth, state) => pick(depth, other[state]));

  /** Depths only fall from one approximant to the next, and cannot fall below −1. */
  function allApproximants(name: string, body: Semantics, bound: Bound): Depths {
    for (let previous = always; ;) {
      const next = body(new Map(bound).set(name, previous));
      if (next.every((depth, state) => depth === previous[state])) return next;
      previous = next;
    }
  }

  const depths = fold<Semantics>(formula, (phi, [first, second]) =>
    match(byKind(phi as Formula))
      .returnType<Semantics>()
      .when(is('true'), () => () => always)
      .when(is('false'), () => () => never)
      .when(is('and'), () => (bound) => combined(Math.min, first(bound), second(bound)))
      .when(is('or'), () => (bound) => combined(Math.max, first(bound), second(bound)))
      .when(
        is('box'),
        ({ action }) =>
          (bound) =>
            modal(first(bound), (taken) => taken === action, Infinity),
      )
      .when(
        is('diamond'),
        ({ action }) =>
          (bound) =>
            modal(first(bound), (taken) => taken === action, 0),
      )
      .when(
        is('box-except'),
        ({ actions }) =>
          (bound) =>
            modal(first(bound), (taken) => !actions.includes(taken), Infinity),
      )
      // If φ has no x, its first approximant already is the last.
      .when(is('nu'), ({ name, body }) =>
        freeVariables(body).has(name) ? (bound) => allApproximants(name, first, bound) : first,
      )
      .when(
        is('var'),
        ({ name }) =>
          (bound) =>
            bound.get(name) ?? never,
      ) // The definition has no clause for a free one.
      .exhaustive(),
  );

  return k <= depths(new Map())[steps.length];
}
