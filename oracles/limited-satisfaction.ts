/** k-limited satisfaction (Appendix A.2). For an open type `∀V⃗` is SAMPLED; k and n are decided. */
import type { Action, Formula, SessionType } from '../spec/terms';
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

  function depths(phi: Formula, bound: ReadonlyMap<string, Depths>): Depths {
    switch (phi.kind) {
      case 'true':
        return constant(Infinity);
      case 'false':
        return never;
      case 'var':
        return bound.get(phi.name) ?? never; // The definition has no clause for a free variable.
      case 'and':
      case 'or': {
        const [one, other] = [depths(phi.left, bound), depths(phi.right, bound)];
        return one.map((depth, state) => (phi.kind === 'and' ? Math.min : Math.max)(depth, other[state]));
      }
      case 'box':
      case 'diamond':
        return modal(
          depths(phi.body, bound),
          (action) => action === phi.action,
          phi.kind === 'box' ? Infinity : 0,
        );
      case 'box-except':
        return modal(depths(phi.body, bound), (action) => !phi.actions.includes(action), Infinity);
      case 'nu':
        // Depths only fall from one approximant to the next, and cannot fall below −1.
        for (let previous = constant(Infinity); ;) {
          const next = depths(phi.body, new Map(bound).set(phi.name, previous));
          if (next.every((depth, state) => depth === previous[state])) return next;
          previous = next;
        }
    }
  }

  return k <= depths(formula, new Map())[steps.length];
}
