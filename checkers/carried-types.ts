/** Subtyping with roles and with the carried types of Section 7, from an algorithm that looks at neither. */
import { freshNames } from '../spec/binding';
import { asSystem, hasEquations, systemOf } from '../spec/equations';
import { recentlyMemoised } from '../spec/memo';
import { PairSet } from '../spec/pairs';
import type { Position } from '../spec/positions';
import { branchPlaces, head, positionsForAChecker } from '../spec/positions';
import type { Variance } from '../spec/question';
import { pairHasRoles, payloadOrder } from '../spec/question';
import { closingPlaces, hasRecursivePayloads } from '../spec/recursive-payloads';
import { toJson } from '../spec/syntax/render';
import type { Direction, SessionType, Sort } from '../spec/terms';
import { asSessionType, isChoice, isSystem } from '../spec/terms';
import { rewrite } from '../spec/traversal';
import { termAutomaton } from './term-automaton';

/** Decides `T ≤ U` without looking at payloads or roles. */
export type FirstOrderAlgorithm = (left: SessionType, right: SessionType) => boolean;

type Constraint = [lower: Position | undefined, upper: Position | undefined];

/** Choices with different roles then have no label in common, and no rule relates them. */
const withRolesInLabels = (type: SessionType): SessionType =>
  rewrite(type, (term) =>
    isChoice(term)
      ? {
          kind: term.kind,
          branches: term.branches.map((branch) => ({
            ...branch,
            label: toJson([term.role ?? '', branch.label]),
          })),
        }
      : term,
  );

/** What the payloads owe, at each pair of states that the two reach together. */
function* constraintsOf(left: Position, right: Position, variance: Variance): Generator<Constraint> {
  const seen = new PairSet<Position>();
  const states = [[head(left), head(right)]];
  for (const [t, u] of states) {
    const order = payloadOrder(variance, t.term.kind as Direction);
    const theirs = branchPlaces(u);
    for (const [label, { payload, next }] of branchPlaces(t)) {
      const other = theirs.get(label);
      if (!other) continue;
      if (order !== 'above') yield [payload, other.payload];
      if (order !== 'below') yield [other.payload, payload];
      if (seen.add(head(next), head(other.next))) states.push([head(next), head(other.next)]);
    }
  }
}

/** A type, with the closed type that each of its places stands for. */
interface PlacedType {
  readonly root: Position;
  closedAt(place: Position): SessionType;
}

function placed(given: SessionType): PlacedType {
  const type = hasEquations(given) ? asSystem(given) : given;
  const [root] = positionsForAChecker(type);
  if (!isSystem(type)) {
    const closed = hasRecursivePayloads(type) ? closingPlaces() : ({ term }: Position) => term;
    return { root, closedAt: (place) => asSessionType(closed(place)) };
  }
  const name = freshNames(new Set(type.equations.map((equation) => equation.name)))('P');
  return {
    root,
    closedAt: (place) =>
      place === root ? type : systemOf(name, [...type.equations, { name, type: asSessionType(place.term) }]),
  };
}

// Claims put each pair to several algorithms.
const placedAsItIs = recentlyMemoised(placed);
const placedWithRoles = recentlyMemoised((type: SessionType) => placed(withRolesInLabels(type)));

function isWithin({ root }: PlacedType, place: Position): boolean {
  let top = place;
  while (top.parent) top = top.parent;
  return top === root;
}

/** Checks the outermost types, collects constraints on what they carry, and applies the algorithm again. */
export function withCarriedTypes(
  algorithm: FirstOrderAlgorithm,
  left: SessionType,
  right: SessionType,
  variance: Variance,
): boolean {
  if (termAutomaton(left).isPlain && termAutomaton(right).isPlain) return algorithm(left, right);
  const [one, other] = [left, right].map(pairHasRoles({ left, right }) ? placedWithRoles : placedAsItIs);
  const closed = (place: Position): SessionType => (isWithin(one, place) ? one : other).closedAt(place);
  const seen = new PairSet<Position | undefined>();
  const decided = new PairSet<SessionType>();
  const constraints: Constraint[] = [[one.root, other.root]];
  for (const [lower, upper] of constraints) {
    if (!lower || !upper) {
      if (lower || upper) return false;
    } else if (lower.term.kind === 'sort' || upper.term.kind === 'sort') {
      if (lower.term.kind !== upper.term.kind || (lower.term as Sort).name !== (upper.term as Sort).name)
        return false;
    } else {
      const [below, above] = [closed(lower), closed(upper)];
      // One payload often stands in many places.
      if (decided.add(below, above) && !algorithm(below, above)) return false;
      for (const next of constraintsOf(lower, upper, variance)) if (seen.add(...next)) constraints.push(next);
    }
  }
  return true;
}
