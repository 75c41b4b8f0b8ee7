/** Reading saved reports, and joining those of a campaign's shards. */
import { z } from 'zod';
import { stepSchema } from '../corpus/certificates';
import { FORMAT_VERSION, validated } from '../corpus/documents';
import { questionsIn } from '../corpus/schema';
import { compareQuestions } from '../properties/shrink/order';
import { InputError } from '../spec/errors';
import { questionOf, RELATIONS, VARIANCES } from '../spec/question';
import { toJson } from '../spec/syntax/render';
import { readSource } from '../spec/syntax/source';
import type { Finding, RelationResult, TestReport } from './results';
import { FINDING_KINDS } from './results';
import { checkerResult } from './run';
import { featureTotals, sumOf } from './tallies';

const count = z.int().nonnegative();
const tally = z.object({ passed: count, failed: count, refused: count, undecided: count, limits: count });
const term = z.looseObject({ kind: z.string() });
const pair = { left: term, right: term };
const question = {
  checker: z.string(),
  relation: z.enum(RELATIONS),
  ...pair,
  variance: z.enum(VARIANCES).optional(),
};
const strings = z.array(z.string());

const finding = z.looseObject({
  id: z.string().regex(/^[\w-]+$/),
  ...question,
  after: z.array(z.object(pair)).optional(),
  ...{ expected: z.boolean(), kind: z.enum(FINDING_KINDS), actual: z.string(), features: strings },
  ...{
    cause: z.string(),
    essentials: strings,
    occurrences: count,
    fullyShrunk: z.boolean(),
    known: z.boolean(),
  },
  path: z.array(stepSchema).optional(),
  origin: z.object({ id: z.string(), messages: count }),
  ...{ text: z.object({ left: z.string(), right: z.string() }), replay: z.string(), reproduce: z.string() },
});

const relationResult = z.looseObject({
  ...{ relation: z.enum(RELATIONS), supported: z.boolean(), tally, features: z.record(z.string(), tally) },
  ...{ skipped: count, stopped: z.string().optional() },
});

export const reportSchema = z.looseObject({
  ...{ version: z.literal(FORMAT_VERSION), seed: z.string(), cases: count, findings: z.array(finding) },
  checkers: z.array(
    z.looseObject({ name: z.string(), relations: z.array(relationResult), unsupported: strings }),
  ),
  stale: z.array(z.looseObject(question)),
  interrupted: z.boolean(),
  shard: z.object({ index: count, count }).optional(),
});

export function loadReport(path: string): TestReport {
  const source = readSource(path);
  const report = validated(source, reportSchema);
  for (const list of ['findings', 'stale'] as const)
    report[list].forEach((entry, index) => questionsIn(entry, source, [list, index]));
  return report as unknown as TestReport;
}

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
      `each shard must be given exactly once, but these are ${given.join(', ')} in ${reports.length} reports`,
    );
}

function oneFinding(same: readonly Finding[]): Finding {
  const [first] = same.toSorted(
    (one, other) =>
      Number(other.known) - Number(one.known) ||
      compareQuestions(questionOf(one.relation, one), questionOf(other.relation, other)),
  );
  return { ...first, occurrences: same.reduce((sum, { occurrences }) => sum + occurrences, 0) };
}

const oneResult = (same: readonly RelationResult[]): RelationResult => ({
  ...same[0],
  tally: sumOf(same.map((own) => own.tally)),
  features: featureTotals(same),
  skipped: same.reduce((sum, { skipped }) => sum + skipped, 0),
  stopped: same.find(({ stopped }) => stopped)?.stopped,
});

/** Findings with one cause become one, the smallest. Shards must be all there, so that a lost one cannot pass. */
export function mergeReports(reports: readonly TestReport[]): TestReport {
  checkShards(reports);
  const all = <T>(part: (report: TestReport) => readonly T[]): T[] => reports.flatMap(part);
  return {
    version: 1,
    seed: [...new Set(reports.map(({ seed }) => seed))].join(', '),
    cases: reports.reduce((sum, { cases }) => sum + cases, 0),
    findings: grouped(
      all(({ findings }) => findings),
      (own) => [own.checker, own.relation, own.cause, own.known && own.id],
    ).map(oneFinding),
    checkers: grouped(
      all(({ checkers }) => checkers),
      ({ name }) => name,
    ).map((same) =>
      checkerResult(
        same[0].name,
        grouped(
          same.flatMap(({ relations }) => relations),
          ({ relation }) => relation,
        ).map(oneResult),
      ),
    ),
    stale: grouped(
      all(({ stale }) => stale),
      (entry) => entry,
    ).map(([entry]) => entry),
    interrupted: reports.some(({ interrupted }) => interrupted),
  };
}
