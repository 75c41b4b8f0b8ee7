/** Reading a saved report. */
import { z } from 'zod';
import { stepSchema } from '../../corpus/certificates';
import { FORMAT_VERSION, validated } from '../../corpus/documents';
import { questionsIn } from '../../corpus/schema';
import type { Relation } from '../../spec/question';
import { RELATIONS, VARIANCES } from '../../spec/question';
import { readSource } from '../../spec/syntax/source';
import type { TestReport } from '../results';
import { FINDING_KINDS, OUTCOMES } from '../results';
import { emptyCounts } from '../run/counts';
import { DEFAULT_ALLOW_UNDECIDED } from '../settings';

const count = z.int().nonnegative();
const tally = z.object({
  passed: count,
  failed: count,
  refused: count,
  undecided: count,
  limits: count,
  errors: count.default(0),
});
const term = z.looseObject({ kind: z.string() });
const pair = { left: term, right: term };
const question = {
  checker: z.string(),
  relation: z.enum(RELATIONS),
  ...pair,
  variance: z.enum(VARIANCES).optional(),
};
const strings = z.array(z.string());
const outcome = z.enum(OUTCOMES).optional();
const undecidedCase = z.object({ ...pair, messages: count, actual: z.string() }).optional();

const sentText = z.object({ left: z.string(), right: z.string(), query: z.string().optional() });
const output = z.object({ printed: z.string(), ending: z.string().optional() }).optional();

const nearest = z.object({
  ...pair,
  expected: z.boolean(),
  change: z.string().optional(),
  text: sentText,
  output,
  reproduce: z.string(),
});

const finding = z.looseObject({
  id: z.string().regex(/^[\w-]+$/),
  ...question,
  after: z.array(z.object(pair)).optional(),
  expected: z.boolean(),
  kind: z.enum(FINDING_KINDS),
  actual: z.string(),
  output,
  features: strings,
  cause: z.string(),
  condition: z.string().optional(),
  essentials: strings,
  advice: strings.optional(),
  nearest: nearest.optional(),
  occurrences: count,
  fullyShrunk: z.boolean(),
  known: z.boolean(),
  path: z.array(stepSchema).optional(),
  origin: z.object({ id: z.string(), messages: count }),
  text: sentText,
  replay: z.string(),
  reproduce: z.string(),
});

const share = z.object({ cases: count, decided: count });

const part = z.object({
  recursive: z.boolean(),
  large: z.boolean(),
  expected: z.boolean(),
  cases: count,
  undecided: count,
  smallestUndecided: undecidedCase,
});

/** What is optional here is absent from the reports of earlier releases. */
const relationResult = z.looseObject({
  relation: z.enum(RELATIONS),
  outcome,
  supported: z.boolean(),
  declared: z
    .object({
      without: strings,
      maxSize: count.optional(),
      soundOnly: z.boolean(),
      allowUndecided: z.number(),
    })
    .optional(),
  tally,
  failedByKind: z.partialRecord(z.enum(FINDING_KINDS), count).optional(),
  features: z.record(z.string(), tally),
  parts: z.array(part).length(8).optional(),
  families: z.record(z.string(), z.object({ cases: count, decidedYes: count, decidedNo: count })).optional(),
  newFailures: count.optional(),
  skipped: count,
  leftOut: count.optional(),
  trueCases: z.object({ asked: count, proved: count }).optional(),
  shares: z.object({ yes: share, no: share, yesWithPileUp: share, cutShort: count }).optional(),
  smallestLimit: undecidedCase,
  stopped: z.string().optional(),
  baselineMismatch: z.string().optional(),
  untried: z.object({ parts: strings, features: strings }).optional(),
  seconds: z.number().nonnegative().optional(),
});

const ownCase = z.object({
  checker: z.string(),
  relation: z.enum(RELATIONS),
  id: z.string(),
  status: z.enum(['passed', 'failed', 'known', 'unasked']),
  detail: z.string().optional(),
});

export const reportSchema = z.looseObject({
  version: z.literal(FORMAT_VERSION),
  outcome,
  seed: z.string(),
  cases: count,
  findings: z.array(finding),
  warnings: z.array(finding).default([]),
  checkers: z.array(
    z.looseObject({ name: z.string(), outcome, relations: z.array(relationResult), unsupported: strings }),
  ),
  stale: z.array(z.looseObject({ ...question, cases: count.optional() })),
  ownCases: z.array(ownCase).optional(),
  interrupted: z.boolean(),
  error: z.string().optional(),
  shard: z.object({ index: count, count }).optional(),
  runId: z.string().optional(),
  mergedFrom: strings.optional(),
});

/** The outcomes in the result are not to be relied on: merging works them out from the counts. */
export function loadReport(path: string): TestReport {
  const source = readSource(path);
  const report = validated(source, 'report', reportSchema);
  for (const list of ['findings', 'warnings', 'stale'] as const)
    report[list].forEach((entry, index) => questionsIn(entry, source, [list, index]));
  for (const [index, { relation, nearest: shown }] of report.findings.entries())
    if (shown) questionsIn({ relation, ...shown }, source, ['findings', index, 'nearest']);
  const newFindings = (name: string, relation: Relation): number =>
    report.findings.filter(
      (finding) => finding.checker === name && finding.relation === relation && !finding.known,
    ).length;
  const declared = { without: [], soundOnly: false, allowUndecided: DEFAULT_ALLOW_UNDECIDED };
  const checkers = report.checkers.map(({ name, relations }, index) => ({
    name,
    relations: relations.map((stored, at) => {
      const { relation, parts = [], smallestLimit } = stored;
      for (const shown of [smallestLimit, ...parts.map((each) => each.smallestUndecided)])
        if (shown) questionsIn({ relation, ...shown }, source, ['checkers', index, 'relations', at]);
      const newFailures = Math.max(stored.newFailures ?? 0, newFindings(name, relation));
      return { ...emptyCounts(relation, declared), ...stored, families: stored.families, newFailures };
    }),
  }));
  return { ...report, checkers } as unknown as TestReport;
}
