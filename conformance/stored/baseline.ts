/** The baseline file: the cases that are known to fail, and a shrunk pair for each fault among them. */
import { z } from 'zod';
import { validated, writeText } from '../../corpus/documents';
import { questionsIn, storedQuestion } from '../../corpus/schema';
import type { Pair, Question, Relation } from '../../spec/question';
import { RELATIONS } from '../../spec/question';
import { printTerm } from '../../spec/syntax/print';
import { readSource } from '../../spec/syntax/source';
import type { Finding } from '../results';

const BASELINE_VERSION = 2;

/** What a listed case did. `skipped` is for one that was past the checker's limits. */
export const LISTINGS = [
  'wrong-accept',
  'wrong-reject',
  'crash',
  'timeout',
  'unreadable',
  'skipped',
] as const;
export type Listing = (typeof LISTINGS)[number];

const entrySchema = z.strictObject({
  checker: z.string(),
  ...storedQuestion,
  kind: z.string().optional().describe('For the reader only'),
  cause: z.string().optional().describe('Sorts the listed cases in reports; it makes no other case known'),
  byCause: z.boolean().optional().describe('From version 1: any failure with the same cause counts as known'),
  note: z.string().optional().describe('Yours to write; updates keep it'),
});

const recordingSchema = z.strictObject({
  checker: z.string(),
  relation: z.enum(RELATIONS),
  seed: z.string(),
  runs: z.int().positive(),
  release: z.string().describe('The version of sessioncheck that recorded it'),
  fingerprint: z.string().describe('Tells whether a run has the same cases'),
  failing: z.int().nonnegative().describe('How many cases fail; for the reader only'),
  cases: z
    .partialRecord(
      z.enum(LISTINGS),
      z.array(
        z.string().regex(/^[\w-]{6}( [\w-]{6})*$/, 'expected hashes of six characters, with spaces between'),
      ),
    )
    .describe('A hash of each listed case, under what it did'),
});

export const baselineSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal([1, BASELINE_VERSION]),
  seed: z.string(),
  findings: z.array(entrySchema),
  recordings: z.array(recordingSchema).default([]),
});

export type Recording = z.infer<typeof recordingSchema>;

export interface BaselineEntry {
  readonly stored: z.infer<typeof entrySchema>;
  /** The failing one is last. */
  readonly questions: readonly Question[];
}

export interface Baseline {
  readonly $schema?: string;
  readonly seed: string;
  readonly entries: readonly BaselineEntry[];
  readonly recordings: readonly Recording[];
}

/** `warn` gets what the user should know of it before a run of the checkers with these names. */
export function loadBaseline(
  path: string,
  names: readonly string[],
  warn?: (text: string) => void,
): Baseline {
  const source = readSource(path);
  const { version, findings, ...rest } = validated(source, baselineSchema, undefined, BASELINE_VERSION);
  const entries = findings.map((stored, index) => ({
    stored: version === 1 ? { ...stored, byCause: true } : stored,
    questions: questionsIn(stored, source, ['findings', index]),
  }));
  for (const text of warningsOn(entries, path, names)) warn?.(text);
  return { ...rest, entries };
}

function warningsOn(entries: readonly BaselineEntry[], path: string, names: readonly string[]): string[] {
  const ofTheseCheckers = entries.filter(({ stored }) => names.includes(stored.checker));
  const owners = new Set(entries.map(({ stored }) => stored.checker));
  if (ofTheseCheckers.length === 0 && owners.size > 0)
    return [
      `The entries of ${path} are for "${[...owners].join('", "')}". If that is this checker, pass it as --name.`,
    ];
  if (!ofTheseCheckers.some(({ stored }) => stored.byCause)) return [];
  return [
    `Warning: ${path} is a version 1 baseline. It counts as known every failure that seems to have the cause of an entry, so a new fault can pass. To upgrade it to version 2, which lists the very cases, run "sessioncheck test" once more with --update-baseline.`,
  ];
}

const asText = ({ left, right }: Pair): Pair<string> => ({ left: printTerm(left), right: printTerm(right) });

/** A finding's question as a corpus or a baseline stores it. */
export function storedFinding(finding: Finding): Omit<BaselineEntry['stored'], 'checker'> {
  const { relation, variance, after } = finding;
  return { relation, ...asText(finding), variance, after: after?.map(asText) };
}

/** What a run makes of the part of a baseline that is about one checker and relation. */
export interface BaselineChange {
  readonly checker: string;
  readonly relation: Relation;
  readonly kept: readonly BaselineEntry['stored'][];
  readonly added: readonly Finding[];
  /** Absent if no case fails. */
  readonly recording?: Recording;
}

/** What the run did not try stays as it is, with every note. */
export function updateBaseline(
  path: string,
  seed: string,
  changes: readonly BaselineChange[],
  old?: Baseline,
): void {
  const isUntried = (entry: { checker: string; relation: Relation }): boolean =>
    !changes.some(({ checker, relation }) => checker === entry.checker && relation === entry.relation);
  const findings = [
    ...(old?.entries ?? []).map(({ stored }) => stored).filter(isUntried),
    ...changes.flatMap(({ checker, kept, added }) => [
      ...kept,
      ...added.map((finding) => ({
        checker,
        ...storedFinding(finding),
        kind: finding.kind,
        cause: finding.cause,
      })),
    ]),
  ];
  const recordings = [
    ...(old?.recordings ?? []).filter(isUntried),
    ...changes.flatMap(({ recording }) => recording ?? []),
  ];
  const document = { $schema: old?.$schema, version: BASELINE_VERSION, seed, findings, recordings };
  writeText(path, `${JSON.stringify(document, undefined, 2)}\n`);
}
