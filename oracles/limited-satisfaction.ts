/** k-limited satisfaction (Appendix A.2). For an open type `∀V⃗` is SAMPLED; k and n are decided. */
import { match } from 'ts-pattern';
import { byKind, is } from '../spec/by-kind';
import type { Action, Formula, Nu, SessionType } from '../spec/terms';
import { transitionSystem } from '../spec/transitions';
import { assignments, instantiate, SAMPLE_TYPES } from './support/instances';

/** What holds at k = 0: every formula, as printed, or only what does not need ⊥ outside a modality. */
export type BaseCase = 'as-printed' | 'repaired';

/** `T ⊨ₑ,ₖ φ` implies the same for every lower k, so a formula's meaning is each state's greatest k. */
type Depths = readonly number[];

/** `T ⊨ₑ,ₖ φ`; pass `Infinity` for "at every k". */
export function limitedSatisfies(type: SessionType, formula: Formula, k: number, base: BaseCase): boolean {
  const instances = assignments([type], SAMPLE_TYPES).map((types) => instantiate(type, types));
  const { steps } = transitionSystem(...instances);
  // The states of the instances come first, and T itself last.
  const constant = (depth: number): Depths => [...steps.map(() => depth), depth];
  const never = constant(base === 'as-printed' ? 0 : -1);

  /** A modality goes down one level, and has `∀V⃗` inside it. */
  function modal(after: Depths, follows: (action: Action) => boolean, withoutDerivative: number): Depths {
    const depths = steps.map((row) => {
      const derivatives = [...row].filter(([action]) => follows(action));
      return derivatives.length === 0
        ? withoutDerivative
        : 1 + Math.min(...derivatives.map(([, next]) => after[next]));
    });
    return [...depths, Math.min(...depths.slice(0, instances.length))];
  }

  const combined = (pick: (one: number, other: number) => number, one: Depths, other: Depths): Depths =>
    one.map((depth, state) => pick(depth, other[state]));

  /** Depths only fall from one approximant to the next, and cannot fall below −1. */
  function allApproximants({ name, body }: Nu, bound: ReadonlyMap<string, Depths>): Depths {
    for (let previous = constant(Infinity); ;) {
      const next = depths(body, new Map(bound).set(name, previous));
      if (next.every((depth, state) => depth === previous[state])) return next;
      previous = next;
    }
  }

  function depths(phi: Formula, bound: ReadonlyMap<string, Depths>): Depths {
    const of = (part: Formula): Depths => depths(part, bound);
    return match(byKind(phi))
      .when(is('true'), () => constant(Infinity))
      .when(is('false'), () => never)
      .when(is('and'), ({ left, right }) => combined(Math.min, of(left), of(right)))
      .when(is('or'), ({ left, right }) => combined(Math.max, of(left), of(right)))
      .when(is('box'), ({ action, body }) => modal(of(body), (taken) => taken === action, Infinity))
      .when(is('diamond'), ({ action, body }) => modal(of(body), (taken) => taken === action, 0))
      .when(is('box-except'), ({ actions, body }) =>
        modal(of(body), (taken) => !actions.includes(taken), Infinity),
      )
      .when(is('nu'), (fixpoint) => allApproximants(fixpoint, bound))
      .when(is('var'), ({ name }) => bound.get(name) ?? never) // The definition has no clause for a free one.
      .exhaustive();
  }

  return k <= depths(formula, new Map())[steps.length];
}
