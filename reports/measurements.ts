/** The tables of `sessioncheck growth` and `sessioncheck mutants`. */
import type { GrowthResult, MutantFinding, MutantResult } from '../conformance/measure/results';
import { sum, times } from '../spec/lists';
import { number } from '../spec/syntax/wording';
import { table } from './text';

/** No polynomial algorithm for these problems is steeper. */
const STEEPEST_POLYNOMIAL = 4;

function growthRow({ checker, family, timings, gaveOutAt, exponent }: GrowthResult): string[] {
  const last = timings.findLast(({ ms }) => ms !== undefined);
  const problem = timings.find((timing) => timing.problem);
  const tried = `not up to ${number(last?.messages ?? 0)} messages, the most tried`;
  const slope = exponent === undefined ? 'too few slow runs to tell' : `like n^${exponent}`;
  return [
    checker,
    family,
    last ? `${number(last.messages)} in ${number(Math.ceil(last.ms ?? 0))} ms` : 'none',
    (exponent ?? 0) > STEEPEST_POLYNOMIAL ? `${slope}: likely exponential` : slope,
    gaveOutAt
      ? `at ${number(gaveOutAt)}: ${timings.at(-1)?.problem?.slice(0, 70)}`
      : problem
        ? `${tried}, but at ${number(problem.messages)} it ${problem.problem}`
        : tried,
  ];
}

export const growthText = (results: readonly GrowthResult[]): string =>
  table(['checker', 'family', 'most messages', 'time grows', 'gives out'], results.map(growthRow));

const faultsIn = (findings: readonly MutantFinding[]): number =>
  new Set(findings.flatMap(({ faults }) => faults)).size;

/** Whether some kind of wrong answer has more findings than there are faults behind them. */
const showsAFaultTwice = (findings: readonly MutantFinding[]): boolean =>
  findings
    .map(({ kind }) => findings.filter((other) => other.kind === kind))
    .some((ofKind) => ofKind.length > faultsIn(ofKind));

/** In a whole run each fault should have a finding, and no more than one of each kind. */
function findingCounts(results: readonly MutantResult[]): string[] {
  const counted = results.filter(({ isOneFault }) => !isOneFault);
  const runs = counted.flatMap(({ name, faults, findings = [] }) =>
    findings.map((found) => ({ name, found, hidesAFault: Math.min(found.length, faultsIn(found)) < faults })),
  );
  if (runs.length === 0) return [];
  const hiding = runs.filter(({ hidesAFault }) => hidesAFault);
  const repeating = runs.filter(({ hidesAFault, found }) => !hidesAFault && showsAFaultTwice(found));
  const line = ({ name, found }: (typeof runs)[number]): string =>
    `  ${name}: ${found.map(({ kind, cause }) => `${kind} (${cause})`).join(', ') || 'none'}`;
  const showing = runs.length - hiding.length;
  return [
    `${number(showing)} of ${number(runs.length)} runs gave each fault a finding${hiding.length > 0 ? ', but not these:' : ''}`,
    ...hiding.map(line),
    `${number(showing - repeating.length)} of them also gave no fault two of one kind${repeating.length > 0 ? ', but these did:' : ''}`,
    ...repeating.map(line),
    ...(counted.length < results.length
      ? [`${results.length - counted.length} left out: one mutant was wrong only where the other was`]
      : []),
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

/** Over all runs. One that did not kill counts as its whole length. */
function geometricMean(results: readonly MutantResult[]): number {
  const logsOf = ({ casesToKill, seeds, runs }: MutantResult): number[] =>
    times(seeds, (rank) => Math.log(Math.max(1, casesToKill?.bySeed[rank] ?? runs)));
  const logs = results.flatMap(logsOf);
  return Math.exp(sum(logs, (log) => log) / logs.length);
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
    `${geometricMean(results).toFixed(1)} cases to the first failure, as a geometric mean`,
    ...(results.some(({ shrunk }) => shrunk)
      ? [
          `${share(total(({ shrunk }) => shrunk?.nearLeast))} of shrunk pairs are within 2 messages of the least; ${share(total(({ shrunk }) => shrunk?.commonest))} are their mutant's commonest`,
        ]
      : []),
    ...findingCounts(results),
  ].join('\n');
}
