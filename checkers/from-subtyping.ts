/** Makes a whole checker of an algorithm for first-order subtyping. */
import { dual } from '../spec/duality';
import { PairSet } from '../spec/pairs';
import type { Variance } from '../spec/question';
import { DEFAULT_VARIANCE, payloadOrder, varianceOf } from '../spec/question';
import type { Direction, Payload, SessionType } from '../spec/terms';
import type { Checker, Decide } from './checker';
import { productStates } from './product-automaton';
import { termAutomaton } from './term-automaton';

/** Decides `T ≤ U` without looking at payloads. */
export type FirstOrderAlgorithm = (left: SessionType, right: SessionType) => boolean;

type Constraint = [lower: Payload | undefined, upper: Payload | undefined];

function* constraintsOf(left: SessionType, right: SessionType, variance: Variance): Generator<Constraint> {
  const [one, other] = [termAutomaton(left), termAutomaton(right)];
  if (!one.hasPayloads && !other.hasPayloads) return;
  for (const [t, u] of productStates(one, other)) {
    const order = payloadOrder(variance, t.kind as Direction);
    for (const action of t.edges.keys()) {
      if (!u.edges.has(action)) continue;
      const [own, theirs] = [t.payloads?.get(action), u.payloads?.get(action)];
      if (order !== 'above') yield [own, theirs];
      if (order !== 'below') yield [theirs, own];
    }
  }
}

/** Section 7: check the outermost types, collect constraints on what they carry, and apply the algorithm again. */
function withCarriedTypes(
  algorithm: FirstOrderAlgorithm,
  left: SessionType,
  right: SessionType,
  variance: Variance,
): boolean {
  const seen = new PairSet<Payload | undefined>();
  const constraints: Constraint[] = [[left, right]];
  for (const [lower, upper] of constraints) {
    if (!lower || !upper) {
      if (lower || upper) return false;
    } else if (lower.kind === 'sort' || upper.kind === 'sort') {
      if (lower.kind !== 'sort' || upper.kind !== 'sort' || lower.name !== upper.name) return false;
    } else {
      if (!algorithm(lower, upper)) return false;
      for (const next of constraintsOf(lower, upper, variance)) if (seen.add(...next)) constraints.push(next);
    }
  }
  return true;
}

export function fromSubtyping(name: string, description: string, algorithm: FirstOrderAlgorithm): Checker {
  const below = (left: SessionType, right: SessionType, variance = DEFAULT_VARIANCE): boolean =>
    withCarriedTypes(algorithm, left, right, variance);
  const equivalent = (left: SessionType, right: SessionType): boolean =>
    below(left, right) && below(right, left);

  const decide: Decide = (question) => {
    switch (question.relation) {
      case 'subtype':
        return below(question.left, question.right, varianceOf(question));
      case 'equivalent':
        return equivalent(question.left, question.right);
      case 'dual':
        return equivalent(dual(question.left), question.right);
      case 'safe':
        return below(question.left, dual(question.right)); // Theorem 3, repaired
      default:
        throw new Error(`${name} does not decide ${question.relation}`);
    }
  };
  return { name, description, relations: ['subtype', 'equivalent', 'dual', 'safe'], start: () => decide };
}
