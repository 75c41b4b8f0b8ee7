/** What a run came to. This is the JSON of `sessioncheck test`, `growth` and `mutants`. */
import type { Step } from '../spec/certificate';
import type { Pair, Relation, Variance } from '../spec/question';
import type { Term } from '../spec/terms';

export const FINDING_KINDS = [
  'wrong-accept',
  'wrong-reject',
  'crash',
  'timeout',
  'unreadable',
  'unstable',
] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

/** One fault of a checker. `left` and `right` are in the paper's orientation, whatever the checker's is. */
export interface Finding {
  /** The same whenever the checker, the relation and the pair are. */
  readonly id: string;
  readonly checker: string;
  readonly relation: Relation;
  readonly left: Term;
  readonly right: Term;
  readonly variance?: Variance;
  /** For `unstable`: the pairs to ask first, in the same process. */
  readonly after?: readonly Pair[];
  readonly expected: boolean;
  readonly kind: FindingKind;
  /** What the checker did, in words. */
  readonly actual: string;
  readonly features: readonly string[];
  /** Failures with the same cause make one finding. */
  readonly cause: string;
  /** What experiments on the pair showed. */
  readonly essentials: readonly string[];
  /** Where `expected` is false and both sides are types: the steps to the clash. */
  readonly path?: readonly Step[];
  /** The failing cases that were put down to this finding. */
  readonly occurrences: number;
  /** The case that was shrunk. */
  readonly origin: { readonly id: string; readonly messages: number };
  /** False if shrinking was cut short by its budget or by Ctrl-C. */
  readonly fullyShrunk: boolean;
  /** The baseline lists it. */
  readonly known: boolean;
  /** The pair as the checker gets it: in its own syntax and orientation. */
  readonly text: Pair<string>;
  /** A shell command that asks the checker again through sessioncheck. */
  readonly replay: string;
  /** One that does so without sessioncheck. */
  readonly reproduce: string;
}

export interface Tally {
  passed: number;
  failed: number;
  /** The checker said that it does not support the case. */
  refused: number;
  /** It said "don't know", or gave a "no" while promising only soundness. */
  undecided: number;
  /** It ran out of time, stack or memory on a large case. */
  limits: number;
}

export interface RelationResult {
  readonly relation: Relation;
  readonly supported: boolean;
  readonly tally: Tally;
  /** A refusal or limit counts against a feature only if no other feature of the case can explain it. */
  readonly features: Readonly<Record<string, Tally>>;
  /** Cases left out: past a limit that had been met, or bound to meet a known hang or crash again. */
  readonly skipped: number;
  /** How many cases had been asked when one first failed. */
  readonly firstFailure?: number;
  /** Why the run ended before its last case. */
  readonly stopped?: string;
}

export interface CheckerResult {
  readonly name: string;
  readonly relations: readonly RelationResult[];
  /** The features of which it refused every case. */
  readonly unsupported: readonly string[];
}

/** A baseline entry that no longer fails. */
export interface StaleEntry extends Pair {
  readonly checker: string;
  readonly relation: Relation;
}

export interface TestReport {
  readonly version: 1;
  readonly seed: string;
  readonly cases: number;
  readonly findings: readonly Finding[];
  readonly checkers: readonly CheckerResult[];
  readonly stale: readonly StaleEntry[];
  readonly interrupted: boolean;
  readonly shard?: Shard;
}

/** `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Timing {
  readonly messages: number;
  /** Absent if the checker gave no verdict. */
  readonly ms?: number;
  readonly problem?: string;
}

export interface GrowthResult {
  readonly checker: string;
  readonly family: string;
  readonly timings: readonly Timing[];
  /** The number of messages at which it ran out of time or gave up. */
  readonly gaveOutAt?: number;
  /** Time grows like messages to this power, over the last sizes; absent if it stayed too short to tell. */
  readonly exponent?: number;
}

export interface MutantResult {
  readonly name: string;
  readonly seeds: number;
  readonly killed: number;
  readonly casesToKill?: { readonly median: number; readonly most: number };
  /** Messages in the shrunk pair. `nearLeast` counts the runs within 2 of the least. */
  readonly shrunk?: {
    readonly least: number;
    readonly most: number;
    readonly nearLeast: number;
    readonly distinct: number;
    /** The runs that ended at the commonest pair. */
    readonly commonest: number;
  };
}
