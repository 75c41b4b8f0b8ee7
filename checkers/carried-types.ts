/** Section 7: subtyping with carried types, from an algorithm that does not look at them. */
import { PairSet } from '../spec/pairs';
import type { Variance } from '../spec/question';
import { payloadOrder } from '../spec/question';
import type { Direction, Payload, SessionType } from '../spec/terms';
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
      const [carried, theirs] = [t.payloads?.get(action), u.payloads?.get(action)];
      if (order !== 'above') yield [carried, theirs];
      if (order !== 'below') yield [theirs, carried];
    }
  }
}

/** Checks the outermost types, collects constraints on what they carry, and applies the algorithm again. */
export function withCarriedTypes(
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
