/** Which cases each checker gets for each relation. */
import { createHash } from 'node:crypto';
import { randomSeed } from '../../generators/random/seeds';
import { version } from '../../package.json';
import { InputError } from '../../spec/errors';
import type { Relation } from '../../spec/question';
import { toJson } from '../../spec/syntax/render';
import type { CheckerUnderTest } from '../checker-under-test';
import { settingsIn } from '../checker-under-test';
import { forTransport } from '../connect/connection';
import type { OwnCaseResult } from '../results';
import type { Baseline, Recording } from '../stored/baseline';
import type { Selection } from './cases';
import { casesFor, chosenOwnCases, plannedCases } from './cases';
import { CheckerClient } from './client';
import { obstacleTo, unaskedResult } from './own-cases';

export const DEFAULT_RUNS = { served: 20_000, executed: 2500 };
/** Any stretch of a run is a fair sample, so its start tells one run from another. */
const FINGERPRINT_CASES = 500;

/** What the user chose. The seed and the number of cases may be left open. */
export type CaseOptions = Partial<Selection> & { readonly defaultRuns?: number };

export interface RelationPlan {
  readonly checker: CheckerUnderTest;
  readonly relation: Relation;
  readonly selection: Selection;
  readonly recording?: Recording;
}

function checkFilters(plans: readonly RelationPlan[], choice: CaseOptions): void {
  const { ids = [], tags = [] } = choice;
  const matched = new Set<string>();
  // A case of the user's that cannot be asked is named in the report, which says more than "no case matches".
  chosenOwnCases(choice, plans[0].checker, matched);
  const idle = (): string[] => [...ids, ...tags].filter((filter) => !matched.has(filter));
  for (const { selection, relation, checker } of plans) {
    const cases = plannedCases(selection, relation, checker, matched);
    while (idle().length > 0 && !cases.next().done);
  }
  if (idle().length > 0)
    throw new InputError(`no case matches "${idle().join('", "')}"; "sessioncheck cases" lists them all`);
}

/** A checker's further relations mostly share the code of its first, and get a quarter of the cases. */
export function plansFor(
  checkers: readonly CheckerUnderTest[],
  choice: CaseOptions,
  baseline?: Baseline,
): RelationPlan[] {
  const isFiltered = Boolean(choice.ids?.length || choice.tags?.length);
  const usualSeed = baseline?.seed ?? randomSeed();
  const plans = checkers.flatMap((checker) =>
    checker.relations.map((relation, index): RelationPlan => {
      const recording = baseline?.recordings.find(
        (recorded) => recorded.checker === checker.name && recorded.relation === relation,
      );
      const usual =
        choice.defaultRuns ?? forTransport(checker.transport, DEFAULT_RUNS) / (index === 0 ? 1 : 4);
      // Past the cases that a baseline recorded, a known fault would fail as a new one.
      const runs = choice.runs ?? recording?.runs;
      const isEndless = choice.isEndless && runs === undefined && !isFiltered;
      const seed = choice.seed ?? recording?.seed ?? usualSeed;
      const corpus = choice.corpus?.filter(
        (each) => each.questions[0].relation === relation && !obstacleTo(each, checker),
      );
      const selection = { ...choice, seed, runs: runs ?? usual, isEndless, corpus };
      return { checker, relation, recording, selection };
    }),
  );
  checkFilters(plans, choice);
  return plans;
}

/** The seeds of a run, as its report gives them. With a baseline, each checker may have its own. */
export const seedsOf = (plans: readonly RelationPlan[]): string =>
  [...new Set(plans.map(({ selection }) => selection.seed))].join(', ');

/** The cases of the user's that the filters choose and the checker cannot be asked. Every shard names them. */
export const unaskableCases = (checker: CheckerUnderTest, choice: CaseOptions): OwnCaseResult[] =>
  chosenOwnCases({ ...choice, shard: undefined }, checker).flatMap((each) => {
    const obstacle = obstacleTo(each, checker);
    return obstacle ? [unaskedResult(each, checker.name, obstacle)] : [];
  });

export const digest = (value: object): string =>
  createHash('sha256').update(toJson(value)).digest('hex').slice(0, 12);

/** Differs if the seed, the options or the release give other cases. Filters and shards do not count. */
export function fingerprintOf({ checker, relation, selection }: RelationPlan, runs: number): string {
  const { seed, corpus = [], bundledCorpus } = selection;
  const client = new CheckerClient(checker);
  const sample: string[] = [];
  for (const { questions } of casesFor({ seed, runs, corpus, bundledCorpus }, relation, checker)) {
    sample.push(digest(questions.map((question) => client.admit(question) ?? null)));
    if (sample.length >= corpus.length + FINGERPRINT_CASES) break;
  }
  return digest(sample);
}

/** The same for the shards of one run: the same release, checkers and cases. */
export const runIdOf = (plans: readonly RelationPlan[]): string =>
  digest([
    version,
    plans.map((plan) => {
      const { runs, ids, tags } = plan.selection;
      return [
        settingsIn(plan.checker),
        plan.relation,
        runs,
        ids ?? [],
        tags ?? [],
        fingerprintOf(plan, runs),
      ];
    }),
  ]);
