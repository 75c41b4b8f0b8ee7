import { InputError } from '../spec/errors';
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
  /** For a mutant whose fault shows only on roles, recursive payloads, several sorts, or states that both sides share. */
  readonly needs?: 'roles' | 'recursive-payloads' | 'several-sorts' | 'equations';
  /** For a mutant whose fault shows only after earlier questions to the same process. */
  readonly keepsState?: boolean;
  /** Why it cannot run on this machine, if it cannot. */
  unavailable?(): string | undefined;
}

/** Throws a `LimitError` rather than go past a budget, and an `UndecidedError` to say maybe. */
export type Decide = (question: Question) => boolean;

export function requireRelation({ name, relations }: Checker, relation: Relation): void {
  if (!relations.includes(relation))
    throw new InputError(`${name} decides ${relations.join(', ')}, and not ${relation}`);
}

/** A checker to run claims across. It may answer `undefined` to a tenth of the questions; with more, the claim is inconclusive. */
export interface Implementation {
  readonly name: string;
  readonly relations: readonly Relation[];
  /** Its verdict. It is asked only about its `relations`. */
  decide(question: Question): boolean | undefined | Promise<boolean | undefined>;
}

/** What `sessioncheck claims` knows of an outside checker, beside its verdicts. */
export interface DeclaredImplementation extends Implementation {
  readonly allowUndecided?: number;
  /** Whether it may go without a verdict on this question, as on a feature. */
  excuses?(question: Question): boolean;
  /** What it did on a question that it failed, in words. */
  describe?(question: Question): Promise<string | undefined>;
}

/** Counts an algorithm's work, for the paper's cost propositions. */
export interface StepCounter {
  steps: number;
  /** The longest branch of the derivation, where there is one. */
  depth?: number;
}
