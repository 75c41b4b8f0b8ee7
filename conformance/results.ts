/** What a run came to. This is the JSON of `sessioncheck test`. */
import type { Step } from '../spec/certificate';
import type { Pair, Relation, Variance } from '../spec/question';
import type { Term } from '../spec/terms';

export const OUTCOMES = ['passed', 'inconclusive', 'failed'] as const;
/**
 * How a run ended. It is `inconclusive` if nothing failed, but too few cases were decided for a pass.
 * @useDeclaredType
 */
export type Outcome = (typeof OUTCOMES)[number];

export const FINDING_KINDS = [
  'wrong-accept',
  'wrong-reject',
  'crash',
  'timeout',
  'unreadable',
  'unstable',
  'undecided',
] as const;
/**
 * What the checker did wrong. `undecided` is a refusal or a "don't know" on one of the user's own cases.
 * @useDeclaredType
 */
export type FindingKind = (typeof FINDING_KINDS)[number];

/** What a checker itself gave on a question. */
export interface CheckerOutput {
  /** Its reply, what its command printed, or what its function returned. The middle of a long text is left out. */
  readonly printed: string;
  /** How its command ended, in words. */
  readonly ending?: string;
}

/** A pair as the checker gets it: in its own syntax and orientation. `query` is there if it has that template. */
export interface SentText extends Pair<string> {
  readonly query?: string;
}

/** A question that is much like a finding's, and that the checker gets right. */
export interface NearestPass extends Pair {
  readonly expected: boolean;
  /** Completes "it gets it right once …". Absent if the pair is simply a little smaller. */
  readonly change?: string;
  readonly text: SentText;
  readonly output?: CheckerOutput;
  readonly reproduce: string;
}

/** One kind of wrong answer that one fault of a checker gives. `left` and `right` are in the paper's orientation, whatever the checker's is. */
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
  /** Absent if a function threw an error, or no answer came in time. */
  readonly output?: CheckerOutput;
  readonly features: readonly string[];
  /** Failures of one kind with the same cause make one finding. */
  readonly cause: string;
  /** The cause in words, if one was found. It completes "it goes wrong when …". */
  readonly condition?: string;
  /** What experiments on the pair showed, and then the `advice`. Names stand between backticks. */
  readonly essentials: readonly string[];
  /** What whoever connected the checker may have to change. A bug report leaves it out. */
  readonly advice?: readonly string[];
  readonly nearest?: NearestPass;
  /** Where `expected` is false and both sides are types: the steps to the clash. */
  readonly path?: readonly Step[];
  /** The failed cases of the run that experiments traced to this finding. */
  readonly occurrences: number;
  /** The case that was shrunk. */
  readonly origin: { readonly id: string; readonly messages: number };
  /** False if shrinking was cut short, or not tried. */
  readonly fullyShrunk: boolean;
  /** The baseline lists it. */
  readonly known: boolean;
  readonly text: SentText;
  /** A shell command that asks the checker again through sessioncheck. */
  readonly replay: string;
  /** One that does so without sessioncheck. */
  readonly reproduce: string;
}

/** How many cases went each way. */
export interface Tally {
  passed: number;
  failed: number;
  /** The checker declared that it does not support the case. */
  refused: number;
  /** It said "don't know", or gave a "no" while promising only soundness. */
  undecided: number;
  /** It hung, died or gave an error on a case with a feature of scale. */
  limits: number;
  /** It reported an error, or printed no verdict, on a case with another feature. */
  errors: number;
}

/** A case that the checker left undecided. */
export interface UndecidedCase extends Pair {
  readonly messages: number;
  /** What the checker did, in words. */
  readonly actual: string;
}

/** One eighth of the cases without features. */
export interface Part {
  readonly recursive: boolean;
  /** More than 12 messages, both sides together. */
  readonly large: boolean;
  readonly expected: boolean;
  cases: number;
  /** Refused, unknown, skipped or timed out. */
  undecided: number;
  smallestUndecided?: UndecidedCase;
}

/** Why too little was decided for a pass. */
export interface Shortfall {
  readonly reasons: readonly string[];
  readonly example?: UndecidedCase;
  readonly advice: string;
}

/** What the user declared of a checker, and so what a pass does not cover. */
export interface Declared {
  readonly without: readonly string[];
  readonly maxSize?: number;
  readonly soundOnly: boolean;
  readonly allowUndecided: number;
}

/** Of so many cases, skipped ones included, how many got the right verdict. */
export interface Share {
  cases: number;
  decided: number;
}

/** How much of an undecidable relation a checker decides. */
export interface Shares {
  /** The cases whose verdict is yes. */
  readonly yes: Share;
  /** The cases whose verdict is no. */
  readonly no: Share;
  /** Those of `yes` in which receives pile up. All that have no finite simulation are among them. */
  readonly yesWithPileUp: Share;
  /** The cases that got no answer within a wait that earlier hangs had shortened. */
  cutShort: number;
}

/** The cases of one family, and how many of them got a verdict, right or wrong. */
export interface FamilyCounts {
  cases: number;
  /** Those with a verdict whose right answer is yes. */
  decidedYes: number;
  /** Those with a verdict whose right answer is no. */
  decidedNo: number;
}

/** What a run could have asked of a relation, and asked no case of. */
export interface Untried {
  /** The parts of the cases without features, in words. */
  readonly parts: readonly string[];
  readonly features: readonly string[];
}

/** What became of one of the user's own cases. */
export interface OwnCaseResult {
  readonly checker: string;
  readonly relation: Relation;
  readonly id: string;
  /** `known` means that it failed as the baseline says it does. */
  readonly status: 'passed' | 'failed' | 'known' | 'unasked';
  /** What the checker did, or why it was not asked. */
  readonly detail?: string;
}

/** The answers seen for one relation. Its outcome follows from these, and from the stale entries. */
export interface RelationCounts {
  readonly relation: Relation;
  readonly supported: boolean;
  readonly declared: Declared;
  readonly tally: Tally;
  /** The failed cases of the tally, by what the checker did. */
  readonly failedByKind?: Readonly<Partial<Record<FindingKind, number>>>;
  /** A refusal, error or limit counts against a feature only if no other feature of the case can explain it. */
  readonly features: Readonly<Record<string, Tally>>;
  readonly parts: readonly Part[];
  /** By the name of the family. A report of an earlier release has none. */
  readonly families?: Readonly<Record<string, FamilyCounts>>;
  /** Failing answers that the baseline does not list, those outside the cases of the run included. */
  readonly newFailures: number;
  /** Cases not asked: past a limit that had been met, or listed in the baseline as hangs. */
  readonly skipped: number;
  /** Cases outside what was declared. */
  readonly leftOut: number;
  /** The cases asked whose verdict is yes, and how many of them got it. */
  readonly trueCases: { readonly asked: number; readonly proved: number };
  /** Present if the relation is undecidable. */
  readonly shares?: Shares;
  /** The smallest case at which it met a limit. */
  readonly smallestLimit?: UndecidedCase;
  /** The place in the run of the first case that failed, from 1. */
  readonly firstFailure?: number;
  /** Why the run ended before its last case. */
  readonly stopped?: string;
  /** Present if the baseline was recorded on other cases than these: how they differ, and what to do. */
  readonly baselineMismatch?: string;
  readonly untried?: Untried;
  /** How long its cases and their shrinking took. */
  readonly seconds?: number;
}

/** The counts of one checker and relation, and the outcome that follows from them. */
export interface RelationResult extends RelationCounts {
  readonly outcome: Outcome;
  readonly shortfall?: Shortfall;
}

/** The part of a report that is about one checker. */
export interface CheckerResult {
  readonly name: string;
  readonly outcome: Outcome;
  readonly relations: readonly RelationResult[];
  /** The features of which it refused every case. */
  readonly unsupported: readonly string[];
  /** The input that it did not ask for, and so was not tested on: `ill-formed`, and the features of `--with`. */
  readonly notAskedFor: readonly string[];
}

/** A baseline entry that no longer fails. */
export interface StaleEntry extends Pair {
  readonly checker: string;
  readonly relation: Relation;
  /** Present if the pair is the smallest of this many listed cases that no longer fail. */
  readonly cases?: number;
}

/** What a run came to: the JSON of `sessioncheck test`. */
export interface TestReport {
  readonly version: 1;
  readonly outcome: Outcome;
  readonly seed: string;
  readonly cases: number;
  readonly findings: readonly Finding[];
  /** Errors on features, shrunk. They fail nothing. */
  readonly warnings: readonly Finding[];
  readonly checkers: readonly CheckerResult[];
  readonly stale: readonly StaleEntry[];
  /** Present if the user gave cases: one result for each case and checker. */
  readonly ownCases?: readonly OwnCaseResult[];
  readonly interrupted: boolean;
  /** Present if the run could not start, or a checker could no longer be started. */
  readonly error?: string;
  readonly shard?: Shard;
  /** For a shard: the same in all shards of one run. */
  readonly runId?: string;
  /** For a merged report: a hash of each report that it counts. */
  readonly mergedFrom?: readonly string[];
}

/** One of `count` shares of the cases of a run. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}
