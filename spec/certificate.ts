import type { Pair, Question, Variance } from './question';

export const JUDGEMENTS = ['subtype', 'supertype', 'equivalent', 'dual', 'safe'] as const;

/**
 * What must hold of two places. `supertype` arises under contravariance; λ-calculus types use the first two.
 * @useDeclaredType
 */
export type Judgement = (typeof JUDGEMENTS)[number];

/** Two types to compare step by step, with what is owed of their roots. */
export interface Comparison extends Pair {
  readonly judgement: Judgement;
  readonly variance: Variance;
}

/** A step that both types take: past a message, into its payload, or into one side of an arrow. */
export type Step = { readonly label: string; readonly into?: 'payload' } | { readonly into: 'from' | 'to' };

/** What shows a verdict. A place is the number of a node: the root is 0, and parents come before their children. */
export type Evidence =
  /** For yes: pairs of places, closed under the rules, that hold the two roots. */
  | { readonly simulation: readonly (readonly [number, number, Judgement])[] }
  /** For no: the steps from the roots to a clash. */
  | { readonly path: readonly Step[] }
  /**
   * For `satisfies`: pairs of a type's and a formula's places that all share the verdict. For no, each rests
   * only on earlier ones, since a greatest fixpoint must fail in finitely many steps.
   */
  | { readonly facts: readonly (readonly [number, number])[] };

export type VerdictWithEvidence = { readonly result: boolean } & Evidence;

/** A question with its verdict and the evidence for it. */
export type Certificate = { readonly version: 1; readonly result: boolean } & Question & Evidence;
