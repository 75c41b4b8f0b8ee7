/** A whole run of `sessioncheck test`: for each checker the smoke step, its baseline, and a campaign a relation. */
import { availableParallelism } from 'node:os';
import { randomSeed } from '../properties/dice';
import { InputError } from '../spec/errors';
import type { Relation } from '../spec/question';
import type { Baseline } from './baseline';
import { runCampaign } from './campaign';
import type { Audience, Selection } from './cases';
import { casesFor, DEFAULT_RUNS, ownCorpus } from './cases';
import { Examiner, Interrupted } from './examiner';
import type { CheckerResult, Finding, RelationResult, StaleEntry, TestReport } from './results';
import { smokeTest } from './smoke';
import type { Subject } from './subject';
import { casesIn, emptyTally, featureTotals, refusedFeatures } from './tallies';
import { Triage } from './triage';
import { findingOf } from './triage/finding';
import { DEFAULT_SHRINK_SECONDS } from './triage/lab';

export interface Progress {
  readonly checker: string;
  readonly relation: Relation;
  readonly cases: number;
  readonly findings: number;
}

export interface RunOptions extends Partial<Selection> {
  readonly jobs?: number;
  readonly failFast?: boolean;
  /** The most time for one round of shrinking. */
  readonly shrinkSeconds?: number;
  readonly baseline?: Baseline;
  /** Ends the run early; the report then holds what had been found. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export const audienceOf = ({ without, variance, transport }: Subject): Audience => ({
  without,
  variance,
  keepsState: transport.keepsState,
});

/** A checker's further relations mostly share the code of its first, and get a quarter of the cases. */
export function selectionFor(subject: Subject, relation: Relation, selection: Selection): Selection {
  const full = subject.transport.keepsState ? DEFAULT_RUNS.served : DEFAULT_RUNS.executed;
  return { ...selection, runs: selection.runs ?? (relation === subject.relations[0] ? full : full / 4) };
}

export function checkFilters(subjects: readonly Subject[], selection: Selection): void {
  const filters = [...(selection.ids ?? []), ...(selection.tags ?? [])];
  const matched = new Set<string>();
  const isSettled = (): boolean => filters.every((filter) => matched.has(filter));
  for (const subject of subjects) {
    for (const relation of subject.relations) {
      const cases = casesFor(
        selectionFor(subject, relation, selection),
        relation,
        audienceOf(subject),
        matched,
      );
      while (!isSettled() && !cases.next().done);
    }
  }
  const idle = filters.filter((filter) => !matched.has(filter));
  if (idle.length > 0)
    throw new InputError(`no case matches "${idle.join('", "')}"; "sessioncheck cases" lists them all`);
}

export function checkerResult(name: string, relations: readonly RelationResult[]): CheckerResult {
  return { name, relations, unsupported: refusedFeatures(featureTotals(relations)) };
}

/** Tests checkers. Throws an `InputError` if one of them is not set up right. */
export async function runTests(subjects: readonly Subject[], options: RunOptions = {}): Promise<TestReport> {
  const { baseline, signal, shard, failFast = false, shrinkSeconds = DEFAULT_SHRINK_SECONDS } = options;
  const selection = { ...options, seed: options.seed ?? baseline?.seed ?? randomSeed() };
  const jobs = options.jobs ?? availableParallelism();
  ownCorpus(options.corpus);
  checkFilters(subjects, selection);

  const [findings, stale]: [Finding[], StaleEntry[]] = [[], []];
  const results = new Map(subjects.map((subject) => [subject, [] as RelationResult[]]));
  const campaigns: [Examiner, Relation][] = [];
  try {
    // Every set-up is tried before any campaign, so that a broken one costs nobody a long wait.
    for (const subject of subjects) {
      const examiner = new Examiner(subject, signal);
      for (const relation of subject.relations) {
        if (await smokeTest(examiner, relation)) campaigns.push([examiner, relation]);
        else
          results
            .get(subject)
            ?.push({ relation, supported: false, tally: emptyTally(), features: {}, skipped: 0 });
      }
      if (campaigns.at(-1)?.[0] !== examiner)
        throw new InputError(
          `${subject.name} refuses every question about ${subject.relations.join(', ')}: pass --relation`,
        );
    }

    for (const [examiner, relation] of campaigns) {
      const { subject } = examiner;
      const triage = new Triage(examiner, { failFast, shrinkSeconds });
      for (const { checker, questions } of baseline?.entries ?? []) {
        if (checker !== subject.name || questions[0].relation !== relation) continue;
        if (!(await triage.adopt(questions))) stale.push({ checker, ...questions[questions.length - 1] });
      }
      const onProgress = (cases: number): void =>
        options.onProgress?.({
          checker: subject.name,
          relation,
          cases,
          findings: findings.length + triage.faults.length,
        });
      const cases = casesFor(selectionFor(subject, relation, selection), relation, audienceOf(subject));
      results.get(subject)?.push(await runCampaign(examiner, triage, relation, cases, { jobs, onProgress }));
      findings.push(...triage.faults.map((fault) => findingOf(subject, fault)));
      if (triage.isDone || signal?.aborted) break;
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  }

  const checkers = [...results].map(([{ name }, relations]) => checkerResult(name, relations));
  const cases = [...results.values()].flat().reduce((sum, { tally }) => sum + casesIn(tally), 0);
  return {
    version: 1,
    seed: selection.seed,
    cases,
    findings,
    checkers,
    stale,
    interrupted: signal?.aborted ?? false,
    shard,
  };
}
