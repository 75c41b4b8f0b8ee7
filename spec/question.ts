import type { Direction, Formula, LambdaType, Language, SessionType, Term } from './terms';

export const RELATIONS = [
  'subtype',
  'equivalent',
  'dual',
  'safe',
  'lambda-subtype',
  'satisfies',
  'well-formed',
] as const;
export type Relation = (typeof RELATIONS)[number];

export const VARIANCES = ['gay-hole', 'paper', 'invariant'] as const;

/**
 * How ≤ compares carried types. `gay-hole`: sent ones contravariantly, received ones covariantly.
 * `paper`: the reverse, as the example of Section 7 has it for sends. `invariant`: they must be equivalent.
 */
export type Variance = (typeof VARIANCES)[number];

/** The variance under which subtyping is exactly safety: see the claims `payloads-*`. */
export const DEFAULT_VARIANCE: Variance = 'gay-hole';

/** For `T ≤ U`, whether a payload of T must be below that of U, above it, or both. */
export function payloadOrder(variance: Variance, direction: Direction): 'below' | 'above' | 'both' {
  if (variance === 'invariant') return 'both';
  return (variance === 'paper') === (direction === 'send') ? 'below' : 'above';
}

/** Does `relation` hold of `left` and `right`? `well-formed` asks about `left` alone. */
export type Question =
  | {
      readonly relation: 'subtype';
      readonly left: SessionType;
      readonly right: SessionType;
      readonly variance?: Variance;
    }
  | {
      readonly relation: 'equivalent' | 'dual' | 'safe' | 'well-formed';
      readonly left: SessionType;
      readonly right: SessionType;
    }
  | { readonly relation: 'lambda-subtype'; readonly left: LambdaType; readonly right: LambdaType }
  | { readonly relation: 'satisfies'; readonly left: SessionType; readonly right: Formula };

export interface Pair<T = Term> {
  readonly left: T;
  readonly right: T;
}

/** The languages of a relation's two sides. */
export function languagesOf(relation: Relation): Pair<Language> {
  if (relation === 'lambda-subtype') return { left: 'lambda', right: 'lambda' };
  return { left: 'session', right: relation === 'satisfies' ? 'formula' : 'session' };
}

/** For code that serves every relation. The terms must be in `languagesOf(relation)`. */
export function questionOf(relation: Relation, { left, right }: Pair, variance?: Variance): Question {
  return (
    variance && relation === 'subtype' ? { relation, left, right, variance } : { relation, left, right }
  ) as Question;
}

export const varianceOf = (question: Question): Variance =>
  (question.relation === 'subtype' && question.variance) || DEFAULT_VARIANCE;

/** The same question about other terms. */
export const withPair = (question: Question, { left, right }: Pair): Question =>
  ({ ...question, left, right }) as Question;

/** The same question with each side changed. */
export function mapSides(question: Question, change: (term: Term, side: keyof Pair) => Term): Question {
  return withPair(question, { left: change(question.left, 'left'), right: change(question.right, 'right') });
}
