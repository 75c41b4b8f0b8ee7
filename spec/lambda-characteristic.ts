/** Λ of Appendix B.2, as printed and with its two repairs. */
import { match } from 'ts-pattern';
import { byKind, is } from './by-kind';
import { LimitError } from './errors';
import { and, diamond, nu, or, TRUE } from './formula';
import type { Formula, LambdaType, Rec } from './terms';
import { variable } from './terms';
import { unfoldOnce } from './transitions';

/** δ: `top` characterises the supertypes, `bot` the subtypes. */
export type Extreme = 'top' | 'bot';

/** Which of the two faults of the printed Λ are mended. */
export interface LambdaRepairs {
  /** An arrow also lies below `top` and above `bot`: add the disjunct ⟨δ⟩⊤. */
  readonly extremes: boolean;
  /** δ flips left of an arrow: keep one fixpoint variable for each binder and δ. */
  readonly polarity: boolean;
}

export const AS_PRINTED: LambdaRepairs = { extremes: false, polarity: false };
export const REPAIRED: LambdaRepairs = { extremes: true, polarity: true };

// With a variable for each polarity, the formula as a tree can be exponential in the type.
const MAX_NODES = 200_000;
const MAX_DEPTH = 600;

interface OpenFixpoint {
  readonly type: LambdaType;
  readonly delta: Extreme;
  readonly name: string;
}

/** Λ(t, δ) for a closed t. A variable is met as the `rec` type that it stands for. */
export function lambdaFormula(
  root: LambdaType,
  extreme: Extreme,
  repairs: LambdaRepairs = REPAIRED,
): Formula {
  const open: OpenFixpoint[] = [];
  let nodes = 0;

  function fixpoint(type: Rec<LambdaType>, delta: Extreme, depth: number): Formula {
    const bound = open.find((outer) => outer.type === type && (!repairs.polarity || outer.delta === delta));
    if (bound) return variable(bound.name);
    const name = `${type.name}_${open.length}`;
    open.push({ type, delta, name });
    const body = lambda(unfoldOnce(type), delta, depth + 1);
    open.pop();
    return nu(name, body);
  }

  function lambda(type: LambdaType, delta: Extreme, depth: number): Formula {
    if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
      throw new LimitError(`Λ would pass its limit of ${MAX_NODES} nodes, nested ${MAX_DEPTH} deep`);
    }
    return match(byKind(type))
      .when(is('arrow'), ({ from, to }) => {
        const argument = diamond('0', lambda(from, delta === 'top' ? 'bot' : 'top', depth + 1));
        const anArrow = and(argument, diamond('1', lambda(to, delta, depth + 1)));
        return repairs.extremes ? or(anArrow, diamond(delta, TRUE)) : anArrow;
      })
      .when(is('top', 'bot'), ({ kind }) => (kind === delta ? diamond(delta, TRUE) : TRUE))
      .when(is('rec'), (recursive) => fixpoint(recursive as Rec<LambdaType>, delta, depth))
      .when(is('var'), (free) => free)
      .exhaustive();
  }

  return lambda(root, extreme, 0);
}
