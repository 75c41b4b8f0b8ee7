/** Joining the reports of several shards or runs. */
import { questionOf } from '../../relations/table';
import { compareQuestions } from '../../shrinking/order';
import { InputError } from '../../spec/errors';
import { addTo, sum } from '../../spec/lists';
import { toJson } from '../../spec/syntax/render';
import type { Finding, OwnCaseResult, TestReport } from '../results';
import { wrongYesFirst } from '../findings/write-up';
import { joinCounts } from '../run/counts';
import { reportOf } from '../run/outcome';
import { digest } from '../run/plan';

function grouped<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) addTo(groups, toJson([key(item)]), item);
  return [...groups.values()];
}

function checkShards(reports: readonly TestReport[]): void {
  const shards = reports.flatMap(({ shard }) => shard ?? []);
  if (shards.length === 0) return;
  const unstarted = reports.find(({ checkers }) => checkers.length === 0);
  if (unstarted) throw new InputError(`one of the shards could not start: ${unstarted.error}`);
  const seeds = new Set(reports.map(({ seed }) => seed));
  if (seeds.size > 1)
    throw new InputError(`shards of one run share a seed, but these have ${[...seeds].join(', ')}`);
  const given = shards
    .sort((one, other) => one.index - other.index)
    .map(({ index, count: of }) => `${index}/${of}`);
  if (shards.length < reports.length || given.some((name, at) => name !== `${at + 1}/${reports.length}`))
    throw new InputError(
      `each shard must be given exactly once, but these are ${given.join(', ')} in ${reports.length} ${reports.length === 1 ? 'report' : 'reports'}`,
    );
  const runs = grouped(reports, ({ runId, checkers }) => [runId ?? '', checkers.map(({ name }) => name)]);
  if (runs.length > 1)
    throw new InputError(
      `shards ${runs[0][0].shard?.index} and ${runs[1][0].shard?.index} are of different runs: their checkers, options, corpus or release differ`,
    );
}

/** Those of one kind and cause become one, the smallest. */
function joinFindings(all: readonly Finding[]): Finding[] {
  return grouped(all, (finding) => [
    finding.checker,
    finding.relation,
    finding.kind,
    finding.cause,
    finding.known && finding.id,
  ])
    .map((same) => {
      const [first] = same.toSorted(
        (one, other) =>
          wrongYesFirst(one, other) ||
          compareQuestions(questionOf(one.relation, one), questionOf(other.relation, other)),
      );
      return { ...first, occurrences: sum(same, ({ occurrences }) => occurrences) };
    })
    .sort(wrongYesFirst);
}

/** A hash of each run or shard that a report counts. The same run, made twice, differs only in its times, and a checker may print those too. */
function runsIn(report: TestReport): readonly string[] {
  const checkers = report.checkers.map(({ name, relations }) => [
    name,
    relations.map((counts) => ({ ...counts, seconds: undefined })),
  ]);
  const [findings, warnings] = [report.findings, report.warnings].map((list) =>
    list.map((finding) => ({ ...finding, output: undefined, nearest: undefined })),
  );
  return report.mergedFrom ?? [digest({ ...report, findings, warnings, checkers })];
}

/** The reports in an order of their own, without those whose runs another counts too. */
export function distinctReports(reports: readonly TestReport[]): TestReport[] {
  // A shard that is given twice is an error, since another may be missing in its place.
  if (reports.some(({ shard }) => shard))
    return reports.toSorted((one, other) => (one.shard?.index ?? 0) - (other.shard?.index ?? 0));
  const sorted = reports
    .map((report) => ({ report, runs: runsIn(report) }))
    .sort(
      (one, other) => other.runs.length - one.runs.length || (one.runs.join() < other.runs.join() ? -1 : 1),
    );
  const counted = new Set<string>();
  const distinct: TestReport[] = [];
  for (const { report, runs } of sorted) {
    if (runs.every((run) => counted.has(run))) continue;
    if (runs.some((run) => counted.has(run)))
      throw new InputError(
        'two of these reports are merged ones that share a run; merge the reports of the runs themselves',
      );
    for (const run of runs) counted.add(run);
    distinct.push(report);
  }
  return distinct;
}

/** From the worst to the best. A case that one run asked is not unasked. */
const OWN_CASE_STATUSES: readonly OwnCaseResult['status'][] = ['failed', 'known', 'passed', 'unasked'];

function joinOwnCases(all: readonly OwnCaseResult[]): OwnCaseResult[] | undefined {
  const rank = ({ status }: OwnCaseResult): number => OWN_CASE_STATUSES.indexOf(status);
  const joined = grouped(all, ({ checker, id }) => [checker, id]).map(
    (same) => same.toSorted((one, other) => rank(one) - rank(other))[0],
  );
  return joined.length > 0 ? joined : undefined;
}

/** Shards must be all there, and of one run, so that a lost one cannot pass. */
export function mergeReports(reports: readonly TestReport[]): TestReport {
  checkShards(reports);
  const checkers = grouped(
    reports.flatMap((report) => report.checkers),
    ({ name }) => name,
  );
  return reportOf(
    checkers.map((same) => [
      same[0].name,
      grouped(
        same.flatMap(({ relations }) => relations),
        ({ relation }) => relation,
      ).map(joinCounts),
    ]),
    {
      seed: [...new Set(reports.flatMap(({ seed }) => (seed ? seed.split(', ') : [])))].sort().join(', '),
      findings: joinFindings(reports.flatMap(({ findings }) => findings)),
      warnings: joinFindings(reports.flatMap(({ warnings }) => warnings)),
      stale: grouped(
        reports.flatMap(({ stale }) => stale),
        (entry) => entry,
      ).map(([entry]) => entry),
      ownCases: joinOwnCases(reports.flatMap(({ ownCases = [] }) => ownCases)),
      interrupted: reports.some(({ interrupted }) => interrupted),
      error: reports.find(({ error }) => error)?.error,
      mergedFrom: reports.flatMap(runsIn).sort(),
    },
  );
}
