/** Joining the reports of several shards or runs. */
import { questionOf } from '../../relations/table';
import { compareQuestions } from '../../shrinking/order';
import { InputError } from '../../spec/errors';
import { sum } from '../../spec/lists';
import { toJson } from '../../spec/syntax/render';
import type { Finding, TestReport } from '../results';
import { joinCounts } from '../run/counts';
import { reportOf } from '../run/outcome';

function grouped<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items)
    groups.set(toJson([key(item)]), [...(groups.get(toJson([key(item)])) ?? []), item]);
  return [...groups.values()];
}

function checkShards(reports: readonly TestReport[]): void {
  const shards = reports.flatMap(({ shard }) => shard ?? []);
  if (shards.length === 0) return;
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

/** Those with one cause become one, the smallest. */
function joinFindings(all: readonly Finding[]): Finding[] {
  return grouped(all, (finding) => [
    finding.checker,
    finding.relation,
    finding.cause,
    finding.known && finding.id,
  ]).map((same) => {
    const [first] = same.toSorted((one, other) =>
      compareQuestions(questionOf(one.relation, one), questionOf(other.relation, other)),
    );
    return { ...first, occurrences: sum(same, ({ occurrences }) => occurrences) };
  });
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
      seed: [...new Set(reports.map(({ seed }) => seed))].join(', '),
      findings: joinFindings(reports.flatMap(({ findings }) => findings)),
      warnings: joinFindings(reports.flatMap(({ warnings }) => warnings)),
      stale: grouped(
        reports.flatMap(({ stale }) => stale),
        (entry) => entry,
      ).map(([entry]) => entry),
      interrupted: reports.some(({ interrupted }) => interrupted),
      error: reports.find(({ error }) => error)?.error,
    },
  );
}
