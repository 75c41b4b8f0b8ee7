/** Measures the suite on a faulty checker: default runs with the corpus off, to the first finding. */

import { num } from '../spec/sizes';
import { toJson } from '../spec/syntax/render';
import type { Finding, MutantResult } from './results';
import { runTests } from './run';
import { subjectOf } from './subject';

const ascending = (numbers: number[]): number[] => numbers.sort((one, other) => one - other);

function shrunkFigures(findings: readonly Finding[]): MutantResult['shrunk'] {
  const pairs = findings.map(({ after = [], left, right }) => [...after, { left, right }]);
  const sizes = ascending(
    pairs.map((own) => own.reduce((sum, { left, right }) => sum + num(left) + num(right), 0)),
  );
  const texts = pairs.map(toJson);
  return {
    least: sizes[0],
    most: sizes[sizes.length - 1],
    nearLeast: sizes.filter((size) => size <= sizes[0] + 2).length,
    distinct: new Set(texts).size,
    commonest: Math.max(...texts.map((text) => texts.filter((other) => other === text).length)),
  };
}

export async function measureMutant(
  name: string,
  seeds: readonly string[],
  runs?: number,
): Promise<MutantResult> {
  const subject = subjectOf({ builtin: name });
  const findings: Finding[] = [];
  const firstFailures: number[] = [];
  for (const seed of seeds) {
    const report = await runTests([subject], { seed, runs, bundledCorpus: false, failFast: true, jobs: 1 });
    findings.push(...report.findings);
    if (report.findings.length > 0)
      firstFailures.push(report.checkers[0].relations[0].firstFailure as number);
  }
  const result = { name, seeds: seeds.length, killed: findings.length };
  if (findings.length === 0) return result;
  const ordinals = ascending(firstFailures);
  const casesToKill = { median: ordinals[ordinals.length >> 1], most: ordinals[ordinals.length - 1] };
  return { ...result, casesToKill, shrunk: shrunkFigures(findings) };
}
