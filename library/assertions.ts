/** One-call checks for jest, or any runner in which a test fails by throwing. */
import { checkerUnderTest } from '../conformance/checker-under-test';
import type { Omission, OptInFeature } from '../conformance/config';
import { OMISSIONS, OPT_IN_FEATURES } from '../conformance/config';
import type { TestReport } from '../conformance/results';
import { runTests } from '../conformance/run';
import { ownCorpus } from '../conformance/run/own-cases';
import { loadBaseline } from '../conformance/stored/baseline';
import { DEFAULT_RELATION } from '../relations/table';
import { reportText } from '../reports/terminal';
import type { Relation, Variance } from '../spec/question';
import { ORIENTATIONS, RELATIONS, VARIANCES } from '../spec/question';
import type { SessionType, Term } from '../spec/terms';
import type { Check } from './arguments';
import {
  aBoolean,
  aFunction,
  aListOf,
  among,
  aPercentage,
  aPositiveNumber,
  aSeed,
  aString,
  aWholeNumber,
  optionsWith,
  orInfinity,
} from './arguments';

/** Few enough for jest's default of five seconds a test. */
const DEFAULT_RUNS = 1500;

/**
 * What `assertConforms` and `toConform` take beside the function. The fields mean what the options of
 * `sessioncheck test` do, but `runs` is 1,500 if left out.
 */
export interface ConformanceOptions {
  /** What reports and baselines call it; the function's name if left out. */
  readonly name?: string;
  /** `gay-hole` if it takes the supertype first. */
  readonly orientation?: 'paper' | 'gay-hole';
  /** With `equations`, each side is a variable with `equations`, and both have the same list. */
  readonly syntax?: 'json' | 'equations';
  /** It may say no where the answer is yes. */
  readonly soundOnly?: boolean;
  /** The features that are sent only if they are listed. */
  readonly with?: OptInFeature[];
  /** Features never to send, or `recursion`. */
  readonly without?: Omission[];
  /** How it compares the types that messages carry. */
  readonly variance?: Variance;
  /** Milliseconds for one answer. */
  readonly timeout?: number;
  /** Errors on features, and limits, fail the run. */
  readonly strict?: boolean;
  /** The most messages in a pair, both sides together. */
  readonly maxSize?: number;
  /** The percentage of cases that may stay undecided. */
  readonly allowUndecided?: number;
  /** Any text; random if left out. */
  readonly seed?: string;
  /** The number of cases. */
  readonly runs?: number;
  /** Seconds for the whole run. */
  readonly time?: number;
  /** Stop after the first finding. */
  readonly failFast?: boolean;
  /** Further corpus files or folders. */
  readonly corpus?: readonly string[];
  /** `subtype` if left out. */
  readonly relation?: Relation;
  /** The path of a baseline file. */
  readonly baseline?: string;
}

/** A verdict, or a declared refusal or "don't know". */
export type CheckResult = boolean | { readonly unsupported: string } | { readonly unknown: string };

/** A checker as a function. It gets its own copy of each pair. */
export type CheckFunction<Left extends Term = SessionType, Right extends Term = Left> = (
  left: Left,
  right: Right,
) => CheckResult | Promise<CheckResult>;

export const conformanceOptions = optionsWith({
  name: aString,
  orientation: among(ORIENTATIONS),
  syntax: among(['json', 'equations']),
  soundOnly: aBoolean,
  with: aListOf(among(OPT_IN_FEATURES)),
  without: aListOf(among(OMISSIONS)),
  variance: among(VARIANCES),
  timeout: aPositiveNumber,
  strict: aBoolean,
  maxSize: orInfinity(aWholeNumber(0)),
  allowUndecided: aPercentage,
  seed: aSeed,
  runs: aWholeNumber(1),
  time: aPositiveNumber,
  failFast: aBoolean,
  corpus: aListOf(aString),
  relation: among(RELATIONS),
  baseline: aString,
} satisfies Record<keyof ConformanceOptions, Check>);

export async function testFunction<Left extends Term, Right extends Term>(
  check: CheckFunction<Left, Right>,
  options: ConformanceOptions,
): Promise<TestReport> {
  const { relation = DEFAULT_RELATION, name = check.name || 'the checker', time, failFast } = options;
  const start = () => (question: { left: Term; right: Term }) =>
    check(question.left as Left, question.right as Right) as boolean;
  const checker = checkerUnderTest(options, {
    checker: { name, description: name, relations: [relation], start },
  });
  const baseline = options.baseline
    ? loadBaseline(options.baseline, [name], (text) => console.warn(text))
    : undefined;
  return runTests([checker], {
    seed: options.seed,
    runs: options.runs,
    defaultRuns: DEFAULT_RUNS,
    corpus: ownCorpus(options.corpus),
    jobs: 1,
    time,
    failFast,
    baseline,
  });
}

/**
 * Runs `sessioncheck test` on a function, and throws the report as text unless the outcome is `passed`. The function
 * stays in this process, so its caches are never reset; `--module` tells a stale cache from a plain fault.
 */
export async function assertConforms<Left extends Term = SessionType, Right extends Term = Left>(
  check: CheckFunction<Left, Right>,
  options: ConformanceOptions = {},
): Promise<TestReport> {
  aFunction('assertConforms: the checker', check);
  conformanceOptions('assertConforms: options', options);
  const report = await testFunction(check, options);
  if (report.outcome !== 'passed') throw new Error(reportText(report));
  return report;
}
