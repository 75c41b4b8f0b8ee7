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

/** A state of a deterministic automaton whose words are lists of pending receives, oldest first. */
export interface PendingState {
  readonly accepts: boolean;
  /** `to` is the index of a state. `sort` is there if the message carries one. */
  readonly next: readonly { readonly label: string; readonly sort?: string; readonly to: number }[];
}

/** An asynchronous simulation, which may be infinite, in a finite form. */
export interface AsyncSimulation {
  /** A left place, a right place, and the state from which all that may be pending between them is accepted. */
  readonly pairs: readonly (readonly [number, number, number])[];
  readonly pending: readonly PendingState[];
}

/** What shows a verdict. A place is the number of a node: the root is 0, and parents come before their children. */
export type Evidence =
  /** For yes: pairs of places, closed under the rules, that hold the two roots. */
  | { readonly simulation: readonly (readonly [number, number, Judgement])[] }
  /** For yes, of asynchronous subtyping. */
  | { readonly asyncSimulation: AsyncSimulation }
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
