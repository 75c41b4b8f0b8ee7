/** What a checker is asked. The meaning of each relation is in its module under relations/. */
import { asSystem, hasEquations } from './equations';
import { hasRecursivePayloads } from './recursive-payloads';
import type { Direction, Formula, LambdaType, SessionType, Term } from './terms';
import { asSessionType, isSystem } from './terms';
import { carriesAType, hasPayloads, hasRoles, rewrite, someSubterm } from './traversal';
import { isWellFormed } from './well-formed';

export const RELATIONS = [
  'subtype',
  'equivalent',
  'dual',
  'safe',
  'lambda-subtype',
  'satisfies',
  'well-formed',
  'async-subtype',
] as const;

/**
 * The name of a relation, as `--relation` takes it.
 * @useDeclaredType
 */
export type Relation = (typeof RELATIONS)[number];

/** What a question about each relation holds beside the relation's name. */
export interface QuestionFields {
  subtype: Pair<SessionType> & { readonly variance?: Variance };
  equivalent: Pair<SessionType>;
  dual: Pair<SessionType>;
  safe: Pair<SessionType>;
  'lambda-subtype': Pair<LambdaType>;
  satisfies: { readonly left: SessionType; readonly right: Formula };
  'well-formed': Pair<SessionType>;
  'async-subtype': Pair<SessionType>;
}

/** A question about one relation. */
export type QuestionOf<R extends Relation> = {
  [Name in R]: { readonly relation: Name } & QuestionFields[Name];
}[R];

/**
 * Does `relation` hold of `left` and `right`? Both are session types, except that `lambda-subtype` takes λ-calculus
 * types, `satisfies` takes a formula on the right, and `well-formed` asks about `left` alone, with `end` on the right.
 * A question about `subtype` may also have a `variance`.
 */
export type Question = QuestionOf<Relation>;

/** Two of a kind: terms, unless `T` says otherwise. */
export interface Pair<T = Term> {
  readonly left: T;
  readonly right: T;
}

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** Which way round subtyping is written. In Gay and Hole's order, the sides of the paper's are swapped. */
export const ORIENTATIONS = ['paper', 'gay-hole'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

export const VARIANCES = ['gay-hole', 'paper', 'invariant'] as const;

/**
 * How ≤ compares carried types. `gay-hole`: sent ones contravariantly, received ones covariantly.
 * `paper`: the reverse, as the example of Section 7 has it for sends. `invariant`: they must be equivalent.
 * @useDeclaredType
 */
export type Variance = (typeof VARIANCES)[number];

/** The variance under which subtyping is exactly safety: see the claims `payloads-*`. */
export const DEFAULT_VARIANCE: Variance = 'gay-hole';

/** For `T ≤ U`, whether a payload of T must be below that of U, above it, or both. */
export function payloadOrder(variance: Variance, direction: Direction): 'below' | 'above' | 'both' {
  if (variance === 'invariant') return 'both';
  return (variance === 'paper') === (direction === 'send') ? 'below' : 'above';
}

export const varianceOf = (question: Question): Variance =>
  ('variance' in question && question.variance) || DEFAULT_VARIANCE;

export const pairHasPayloads = ({ left, right }: Pair): boolean => hasPayloads(left) || hasPayloads(right);

export const pairHasCarriedTypes = ({ left, right }: Pair): boolean =>
  someSubterm(left, carriesAType) || someSubterm(right, carriesAType);

export const pairHasRoles = ({ left, right }: Pair): boolean => hasRoles(left) || hasRoles(right);

export const pairHasRecursivePayloads = ({ left, right }: Pair): boolean =>
  hasRecursivePayloads(left) || hasRecursivePayloads(right);

export const asSessionPair = ({ left, right }: Pair): Pair<SessionType> => ({
  left: asSessionType(left),
  right: asSessionType(right),
});

/** The same question, or pair, about other terms. */
export const withPair = <P extends Pair>(question: P, { left, right }: Pair): P => ({
  ...question,
  left,
  right,
});

export const withSide = <P extends Pair>(question: P, side: Side, term: Term): P =>
  withPair(question, { ...question, [side]: term });

export const swapSides = <P extends Pair>(question: P): P =>
  withPair(question, { left: question.right, right: question.left });

/** The same question with each side changed. */
export function mapSides<P extends Pair>(question: P, change: (term: Term, side: Side) => Term): P {
  return withPair(question, { left: change(question.left, 'left'), right: change(question.right, 'right') });
}

/** Rebuilds both sides from the leaves up. */
export const rewriteSides = <P extends Pair>(question: P, change: (term: Term) => Term): P =>
  mapSides(question, (side) => rewrite(side, change));

/** The same question, in which a side that has equations anywhere is one list of them. */
export const withEquationsAtTheTop = (question: Question): Question =>
  mapSides(question, (side) =>
    !isSystem(side) && hasEquations(side) && isWellFormed(side) ? asSystem(asSessionType(side)) : side,
  );
