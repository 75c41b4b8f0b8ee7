/** The baseline file: the cases that are known to fail, and a shrunk pair for each fault among them. */
import { z } from 'zod';
import { validated } from '../../corpus/documents';
import { questionsIn, storedQuestion } from '../../corpus/schema';
import { version as release } from '../../package.json';
import type { Pair, Question, Variance } from '../../spec/question';
import { RELATIONS } from '../../spec/question';
import { printTerm } from '../../spec/syntax/print';
import type { Source } from '../../spec/syntax/source';
import { readSource } from '../../spec/syntax/source';
import type { Term } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import { hasPayloads, someSubterm } from '../../spec/traversal';
import { isWellFormed } from '../../spec/well-formed';
import type { Finding } from '../results';

export const BASELINE_VERSION = 2;

/** What a listed case did. `skipped` is for one that was past the checker's limits. */
export const LISTINGS = [
  'wrong-accept',
  'wrong-reject',
  'crash',
  'timeout',
  'unreadable',
  'undecided',
  'skipped',
] as const;
export type Listing = (typeof LISTINGS)[number];

const entrySchema = z.strictObject({
  checker: z.string(),
  ...storedQuestion,
  kind: z.string().optional().describe('For the reader only'),
  cause: z.string().optional().describe('For the reader only'),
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
  seed: z.string().describe('For a checker and relation that have no recording'),
  findings: z.array(entrySchema),
  recordings: z.array(recordingSchema).default([]),
});

export type Recording = z.infer<typeof recordingSchema>;

export type StoredEntry = z.infer<typeof entrySchema>;

export interface BaselineEntry {
  readonly stored: StoredEntry;
  /** The same for entries with the same questions. */
  readonly key: string;
  /** The failing one is last. */
  readonly questions: readonly Question[];
}

export interface Baseline {
  readonly $schema?: string;
  readonly seed: string;
  readonly entries: readonly BaselineEntry[];
  readonly recordings: readonly Recording[];
}

const asText = ({ left, right }: Pair): Pair<string> => ({ left: printTerm(left), right: printTerm(right) });

export const entryKey = (pairs: readonly Pair[], variance?: Variance): string =>
  JSON.stringify([pairs.map(asText), variance]);

/** Each release may give other cases for a seed, so its list of failing cases holds for it alone. */
export const isOfAnotherRelease = (recording: Recording): boolean => recording.release !== release;

export const anotherReleaseText = (recording: Recording): string =>
  `was recorded by sessioncheck ${recording.release}, and this is ${release}, whose cases may differ. Until you run "sessioncheck test" once with --update-baseline, every failure that seems to have the cause of one of its findings counts as known, so a new fault can pass.`;

export function readBaseline(source: Source): Baseline {
  const { version, findings, ...rest } = validated(
    source,
    'baseline',
    baselineSchema,
    undefined,
    BASELINE_VERSION,
  );
  const entries = findings.map((stored, index) => {
    const questions = questionsIn(stored, source, ['findings', index]);
    const key = entryKey(questions, stored.variance);
    return { stored: version === 1 ? { ...stored, byCause: true } : stored, questions, key };
  });
  return { ...rest, entries };
}

/** `warn` gets what the user should know of it before a run of the checkers with these names. */
export function loadBaseline(
  path: string,
  names: readonly string[],
  warn?: (text: string) => void,
): Baseline {
  const baseline = readBaseline(readSource(path));
  for (const text of warningsOn(baseline, path, names)) warn?.(text);
  return baseline;
}

function warningsOn({ entries, recordings }: Baseline, path: string, names: readonly string[]): string[] {
  const ofTheseCheckers = entries.filter(({ stored }) => names.includes(stored.checker));
  const owners = new Set(entries.map(({ stored }) => stored.checker));
  if (ofTheseCheckers.length === 0 && owners.size > 0)
    return [
      `The entries of ${path} are for "${[...owners].join('", "')}". If that is this checker, pass it as --name.`,
    ];
  const older = recordings.find(
    (recording) =>
      names.includes(recording.checker) && recording.failing > 0 && isOfAnotherRelease(recording),
  );
  if (older) return [`Warning: ${path} ${anotherReleaseText(older)}`];
  if (!ofTheseCheckers.some(({ stored }) => stored.byCause)) return [];
  return [
    `Warning: ${path} is a version 1 baseline. It counts as known every failure that seems to have the cause of an entry, so a new fault can pass. To upgrade it to version 2, which lists the very cases, run "sessioncheck test" once more with --update-baseline.`,
  ];
}

const isEmptyChoice = (term: Term): boolean => isChoice(term) && term.branches.length === 0;

/** A finding's question as a corpus or a baseline stores it. */
export function storedFinding(finding: Finding): Omit<StoredEntry, 'checker'> {
  const { relation, variance, after } = finding;
  // Text cannot say which way an empty choice goes, or tell a free variable in a payload from a sort.
  const stored = (term: Term): StoredEntry['left'] =>
    !isWellFormed(term) && (hasPayloads(term) || someSubterm(term, isEmptyChoice))
      ? { ...term }
      : printTerm(term);
  const storedPair = ({ left, right }: Pair): Pair<StoredEntry['left']> => ({
    left: stored(left),
    right: stored(right),
  });
  return { relation, ...storedPair(finding), variance, after: after?.map(storedPair) };
}
