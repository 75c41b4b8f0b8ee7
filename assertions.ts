/** One-call checks for jest, or any runner in which a test fails by throwing. */
import { loadBaseline } from './conformance/baseline';
import type { CheckerConfig } from './conformance/config';
import type { TestReport } from './conformance/results';
import type { RunOptions } from './conformance/run';
import { runTests } from './conformance/run';
import { subjectOf } from './conformance/subject';
import type { Claim } from './properties/claims/claim';
import type { ClaimResult } from './properties/claims/results';
import type { ClaimOptions } from './properties/claims/run';
import { runClaim } from './properties/claims/run';
import { randomSeed } from './properties/dice';
import { claimsText } from './reports/claims';
import { hasPassed } from './reports/finding';
import { reportText } from './reports/terminal';
import type { Relation } from './spec/question';
import type { SessionType, Term } from './spec/terms';

/** Few enough for jest's default of five seconds a test. */
const DEFAULT_RUNS = 1500;

/** What `assertConforms` takes beside the function. */
export interface ConformanceOptions
  extends
    Pick<CheckerConfig, 'name' | 'orientation' | 'soundOnly' | 'with' | 'without' | 'variance' | 'timeout'>,
    Pick<RunOptions, 'seed' | 'runs' | 'corpus' | 'failFast'> {
  /** `subtype` if left out. */
  readonly relation?: Relation;
  /** The path of a baseline file. */
  readonly baseline?: string;
}

/** Validates a function, and throws an error that shows the shrunk findings if there are any. */
export async function assertConforms<Left extends Term = SessionType, Right extends Term = Left>(
  check: (left: Left, right: Right) => boolean | Promise<boolean>,
  options: ConformanceOptions = {},
): Promise<TestReport> {
  const { relation = 'subtype', name = check.name || 'the checker', runs = DEFAULT_RUNS, baseline } = options;
  const start = () => (question: { left: Term; right: Term }) =>
    check(question.left as Left, question.right as Right) as boolean;
  const subject = subjectOf(options, { checker: { name, description: name, relations: [relation], start } });
  const report = await runTests([subject], {
    ...options,
    runs,
    jobs: 1,
    baseline: baseline ? loadBaseline(baseline) : undefined,
  });
  if (!hasPassed(report)) throw new Error(reportText(report));
  return report;
}

/** Tests a claim, and throws an error that shows the smallest counterexample unless it comes out as expected. */
export async function assertClaim<Case extends object>(
  claim: Claim<Case>,
  options: ClaimOptions = {},
): Promise<ClaimResult> {
  const { seed = randomSeed() } = options;
  const result = await runClaim(claim, { ...options, seed });
  if (!result.ok) throw new Error(claimsText({ seed, claims: [result] }));
  return result;
}
