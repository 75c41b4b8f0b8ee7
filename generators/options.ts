import type { Pair } from '../spec/question';
import { drawNames, PLAIN_NAMES } from './names/name-sets';
import type { RandomSource } from './random/random-source';
import type { BinderStyle } from './steps/graphs-to-terms';
import type { GraphContext } from './steps/shapes';

/** A trait is something that a pair has only if it is asked for. */
export const TRAITS = ['sorts', 'payloads', 'recursivePayloads', 'roles', 'sharedStates'] as const;
export type Trait = (typeof TRAITS)[number];

/** What a pair may have beyond the paper's own grammar. Each is off if left out. */
export interface Traits {
  /** Messages may carry base sorts. */
  readonly sorts?: boolean;
  /** The sorts to draw from, in place of `int`, `bool` and `string`. Several sorts of one message have commas between them: `int,bool`. */
  readonly sortNames?: readonly string[];
  /** Messages may carry closed session types. */
  readonly payloads?: boolean;
  /** Messages carry types that use the variables in scope. Such pairs stay small, whatever their `size` and `scale` are. */
  readonly recursivePayloads?: boolean;
  /** Choices name roles, if the relation takes them. */
  readonly roles?: boolean;
  /** The two sides are states of one small list of equations: binders of one name stand for one equation. */
  readonly sharedStates?: boolean;
}

/** What a generator may draw. The default is the paper's own grammar, with plain names. */
export interface GeneratorOptions extends Traits {
  /** Roughly the most messages that a side starts with. */
  readonly size: number;
  /** Awkward names, and binders that repeat or shadow. */
  readonly awkward?: boolean;
  /** Go past `size` in one dimension, up to this magnitude. */
  readonly scale?: number;
}

export function drawContext(random: RandomSource, options: GeneratorOptions): GraphContext & BinderStyle {
  const names = options.awkward ? drawNames(random) : PLAIN_NAMES;
  const sends = random.pick([0.5, 0.5, 0.5, 0, 1]);
  const direction: GraphContext['direction'] = () => (random.chance(sends) ? 'send' : 'receive');
  return {
    random,
    labels: names.labels,
    direction,
    names,
    repeatsBinders: options.awkward ?? false,
    extraBinders: 3,
  };
}

/** Draws until `attempt` gives a value: some graphs are too large as terms. */
export function retry<T>(attempt: () => T | undefined): T {
  for (;;) {
    const value = attempt();
    if (value) return value;
  }
}

export const inEitherOrder = <T>(random: RandomSource, one: T, other: T): Pair<T> =>
  random.chance(0.5) ? { left: one, right: other } : { left: other, right: one };
