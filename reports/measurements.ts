/** The tables of `sessioncheck growth` and `sessioncheck mutants`. */
import { AND } from '../conformance/mutant-pairs';
import type { GrowthResult, MutantFinding, MutantResult } from '../conformance/results';
import { sum } from '../spec/lists';
import { number } from '../spec/syntax/wording';
import { table } from './text';

/** No polynomial algorithm for these problems is steeper. */
const STEEPEST_POLYNOMIAL = 4;

function growthRow({ checker, family, timings, gaveOutAt, exponent }: GrowthResult): string[] {
  const last = timings.findLast(({ ms }) => ms !== undefined);
  const problem = timings.find((timing) => timing.problem);
  const slope = exponent === undefined ? 'too few slow runs to tell' : `like n^${exponent}`;
  return [
    checker,
    family,
    last ? `${number(last.messages)} in ${number(Math.ceil(last.ms ?? 0))} ms` : 'none',
    (exponent ?? 0) > STEEPEST_POLYNOMIAL ? `${slope}: likely exponential` : slope,
    gaveOutAt
      ? `at ${number(gaveOutAt)}: ${timings.at(-1)?.problem?.slice(0, 70)}`
      : problem
        ? `never, but at ${number(problem.messages)} it ${problem.problem}`
        : 'never',
  ];
}

export const growthText = (results: readonly GrowthResult[]): string =>
  table(['checker', 'family', 'most messages', 'time grows', 'gives out'], results.map(growthRow));

/** What is amiss with a whole run: each fault should have a finding, and no more than one of each kind. */
function flawIn(findings: readonly MutantFinding[], faultCount: number): string | undefined {
  const faultsOf = (some: readonly MutantFinding[]): number =>
    new Set(some.flatMap(({ faults }) => faults)).size;
  if (Math.min(findings.length, faultsOf(findings)) < faultCount) return 'a fault has no finding';
  const ofKinds = findings.map(({ kind }) => findings.filter((other) => other.kind === kind));
  return ofKinds.some((ofKind) => ofKind.length > faultsOf(ofKind)) ? 'a fault is shown twice' : undefined;
}

function findingCounts(results: readonly MutantResult[]): string[] {
  const runs = results.flatMap(({ name, findings = [] }) =>
    findings.map((ofSeed) => ({ name, ofSeed, flaw: flawIn(ofSeed, name.split(AND).length) })),
  );
  if (runs.length === 0) return [];
  const flawed = runs.filter(({ flaw }) => flaw);
  return [
    `${number(runs.length - flawed.length)} of ${number(runs.length)} runs gave each fault a finding, and no more than one of each kind`,
    ...flawed.map(
      ({ name, ofSeed, flaw }) =>
        `  ${name}: ${flaw}: ${ofSeed.map(({ kind, cause }) => `${kind} (${cause})`).join(', ') || 'none'}`,
    ),
  ];
}

/** How far into a run the kills come, as shares of its cases. */
const MARGINS = [0.01, 0.1, 0.25, 0.5, 1];

/** A seed that the mutant survived counts as later than any case. */
function marginTable(results: readonly MutantResult[]): string {
  const within = (share: number, rank: (seeds: number) => number): string => {
    const count = results.filter(
      ({ casesToKill, seeds, runs }) => (casesToKill?.bySeed[rank(seeds)] ?? Infinity) <= share * runs,
    ).length;
    return `${count} (${Math.floor((100 * count) / results.length)}%)`;
  };
  return table(
    ['killed within', 'at the median', 'on every seed'],
    MARGINS.map((share) => [
      `${100 * share}% of a run`,
      within(share, (seeds) => seeds >> 1),
      within(share, (seeds) => seeds - 1),
    ]),
  );
}

export function mutantsText(results: readonly MutantResult[]): string {
  const rows = results.map(({ name, seeds, killed, casesToKill, shrunk }) => [
    name,
    `${killed}/${seeds}`,
    ...[casesToKill?.median, casesToKill?.most, shrunk?.least, shrunk?.most, shrunk?.distinct].map((value) =>
      value === undefined ? '' : number(value),
    ),
  ]);
  const total = (part: (result: MutantResult) => number | undefined): number =>
    sum(results, (result) => part(result) ?? 0);
  const kills = total(({ killed }) => killed);
  const share = (count: number): string => `${((100 * count) / Math.max(1, kills)).toFixed(1)}%`;
  return [
    table(
      ['mutant', 'killed', 'median case', 'latest case', 'least messages', 'most', 'distinct pairs'],
      rows,
    ),
    '',
    marginTable(results),
    '',
    `${results.filter(({ killed, seeds }) => killed === seeds).length} of ${results.length} killed on every seed; ${number(kills)} kills in ${number(total(({ seeds }) => seeds))} runs`,
    ...(results.some(({ shrunk }) => shrunk)
      ? [
          `${share(total(({ shrunk }) => shrunk?.nearLeast))} of shrunk pairs are within 2 messages of the least; ${share(total(({ shrunk }) => shrunk?.commonest))} are their mutant's commonest`,
        ]
      : []),
    ...findingCounts(results),
  ].join('\n');
}
