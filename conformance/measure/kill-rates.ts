/** Measures the suite on a faulty checker: default runs with the corpus off. */
import { InputError } from '../../spec/errors';
import { sum } from '../../spec/lists';
import { num } from '../../spec/sizes';
import { toJson } from '../../spec/syntax/render';
import type { CheckerUnderTest } from '../checker-under-test';
import type { Transport } from '../connect/connection';
import type { Finding } from '../results';
import { runTests } from '../run';
import { DEFAULT_RUNS } from '../run/plan';
import { keptCases } from './kept-cases';
import { faultsShownBy, faultyChecker, mutantsIn } from './mutant-pairs';
import type { MutantFinding, MutantResult } from './results';

const ascending = (numbers: number[]): number[] => numbers.sort((one, other) => one - other);

function shrunkFigures(findings: readonly Finding[]): MutantResult['shrunk'] {
  const pairs = findings.map(({ after = [], left, right }) => [...after, { left, right }]);
  const sizes = ascending(pairs.map((ofRun) => sum(ofRun, ({ left, right }) => num(left) + num(right))));
  const texts = pairs.map(toJson);
  return {
    least: sizes[0],
    most: sizes[sizes.length - 1],
    nearLeast: sizes.filter((size) => size <= sizes[0] + 2).length,
    distinct: new Set(texts).size,
    commonest: Math.max(...texts.map((text) => texts.filter((other) => other === text).length)),
  };
}

export interface MutantOptions {
  readonly seeds: readonly string[];
  readonly runs?: number;
  /** Go on past the first finding, and count them. */
  readonly wholeRuns?: boolean;
  /** False to find only the first failing case, which is quicker. */
  readonly shrink?: boolean;
  /** Ask the cases of a run over --exec, each of a new process. */
  readonly exec?: boolean;
}

/** Gives each question a connection of its own, as --exec does, without the cost of a process. */
const withoutState = (transport: Transport): Transport => ({
  ...transport,
  keepsState: false,
  connect: () => ({
    asked: 0,
    close: () => undefined,
    ask: (asked, waitMs) => transport.connect().ask(asked, waitMs),
  }),
});

export async function measureChecker(
  served: CheckerUnderTest,
  {
    seeds,
    exec,
    runs = exec ? DEFAULT_RUNS.executed : DEFAULT_RUNS.served,
    wholeRuns,
    shrink = true,
  }: MutantOptions,
): Promise<MutantResult> {
  const { name } = served;
  const checker = exec ? { ...served, transport: withoutState(served.transport) } : served;
  const findings: Finding[] = [];
  const bySeed: MutantFinding[][] = [];
  const firstFailures: number[] = [];
  for (const seed of seeds) {
    const report = await runTests([checker], {
      seed,
      runs,
      bundledCorpus: false,
      failFast: !wholeRuns,
      shrinkSeconds: shrink ? undefined : 0,
      jobs: 1,
      casesOf: keptCases,
    }).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    // A checker that gets even the trivial questions wrong is turned away before the first case.
    if (!report) {
      firstFailures.push(0);
      continue;
    }
    const shown: MutantFinding[] = [];
    for (const finding of wholeRuns ? report.findings : [])
      shown.push({ kind: finding.kind, cause: finding.cause, faults: await faultsShownBy(finding, served) });
    bySeed.push(shown);
    if (report.findings.length === 0) continue;
    findings.push(report.findings[0]);
    // There is none if a question of the set-up showed the fault.
    firstFailures.push(report.checkers[0].relations[0].firstFailure ?? 0);
  }
  const result = {
    name,
    seeds: seeds.length,
    runs,
    killed: firstFailures.length,
    faults: mutantsIn(name).length,
    causes: wholeRuns ? bySeed.map((shown) => shown.map(({ cause }) => cause)) : undefined,
    findings: wholeRuns ? bySeed : undefined,
  };
  if (firstFailures.length === 0) return result;
  const ordinals = ascending(firstFailures);
  const casesToKill = {
    median: ordinals[ordinals.length >> 1],
    most: ordinals[ordinals.length - 1],
    bySeed: ordinals,
  };
  return {
    ...result,
    casesToKill,
    shrunk: shrink && findings.length > 0 ? shrunkFigures(findings) : undefined,
  };
}

/** Of the mutant of this name, or of the two that it names as one checker. */
export async function measureMutant(name: string, options: MutantOptions): Promise<MutantResult> {
  const wrongAlone = new Set<Transport>();
  const result = await measureChecker(faultyChecker(name, wrongAlone), options);
  return result.faults > 1 ? { ...result, isOneFault: wrongAlone.size < result.faults } : result;
}

export const MUTANT_TASK = { file: __filename, run: measureMutant };
