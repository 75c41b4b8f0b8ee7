/** Findings that are known, kept in a file with the seed that found them. */
import { z } from 'zod';
import { FORMAT_VERSION, validated, writeDocument } from '../corpus/documents';
import { questionsIn, storedQuestion, versioned } from '../corpus/schema';
import type { Pair, Question } from '../spec/question';
import { printTerm } from '../spec/syntax/print';
import { readSource } from '../spec/syntax/source';
import type { Finding, TestReport } from './results';

export const baselineSchema = z.strictObject({
  ...versioned,
  seed: z.string(),
  findings: z.array(
    z.strictObject({
      checker: z.string(),
      ...storedQuestion,
      kind: z.string().optional().describe('For the reader only'),
      note: z.string().optional().describe('Yours to write; updates keep it'),
    }),
  ),
});

type StoredEntry = z.infer<typeof baselineSchema>['findings'][number];

export interface Baseline {
  readonly seed: string;
  readonly entries: readonly {
    readonly checker: string;
    readonly questions: readonly Question[];
    readonly stored: StoredEntry;
  }[];
}

export function loadBaseline(path: string): Baseline {
  const source = readSource(path);
  const { seed, findings } = validated(source, baselineSchema);
  const entries = findings.map((stored, index) => ({
    checker: stored.checker,
    questions: questionsIn(stored, source, ['findings', index]),
    stored,
  }));
  return { seed, entries };
}

const asText = ({ left, right }: Pair): Pair<string> => ({ left: printTerm(left), right: printTerm(right) });

/** A finding's question as a corpus or a baseline stores it. */
export function storedFinding(finding: Finding): Omit<StoredEntry, 'checker'> {
  const { relation, variance, after } = finding;
  return { relation, ...asText(finding), variance, after: after?.map(asText) };
}

/** Drops the stale entries and adds the new findings. Entries that the run did not try stay, with every note. */
export function updateBaseline(path: string, report: TestReport, old?: Baseline): void {
  const key = (checker: string, pair: Pair & { relation: string }): string =>
    JSON.stringify([checker, pair.relation, asText(pair)]);
  const stale = new Set(report.stale.map((entry) => key(entry.checker, entry)));
  const kept = (old?.entries ?? []).filter(
    ({ checker, questions }) => !stale.has(key(checker, questions[questions.length - 1])),
  );
  const added = report.findings
    .filter(({ known }) => !known)
    .map((finding) => ({ checker: finding.checker, ...storedFinding(finding), kind: finding.kind }));
  writeDocument(path, {
    version: FORMAT_VERSION,
    seed: report.seed,
    findings: [...kept.map(({ stored }) => stored), ...added],
  });
}
