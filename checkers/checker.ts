import type { Question, Relation, Variance } from '../spec/question';

/** A decision procedure for some of the relations. */
export interface Checker {
  readonly name: string;
  readonly description: string;
  readonly relations: readonly Relation[];
  /** Starts the checker. A right one keeps nothing between questions; a faulty one may, until the next start. */
  start(): Decide;
  /** For a mutant whose fault shows only on payloads: the variance to test it under. */
  readonly showsWith?: Variance;
  /** Why it cannot run on this machine, if it cannot. */
  unavailable?(): string | undefined;
}

/** Throws a `LimitError` rather than go past a budget. */
export type Decide = (question: Question) => boolean;

/** Counts an algorithm's work, for the paper's cost propositions. */
export interface Meter {
  steps: number;
  /** The longest branch of the derivation, where there is one. */
  depth?: number;
}
