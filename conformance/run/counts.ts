/** Counting answers: in all, for each feature, and for each part of the cases without features. */
import type { Feature } from '../../generators/features';
import { SCALE_FEATURES, scaleFeatureIn } from '../../generators/features';
import { isUndecidable, questionOf } from '../../relations/table';
import { compareQuestions, messagesIn } from '../../shrinking/order';
import { sum } from '../../spec/lists';
import type { Relation } from '../../spec/question';
import type { Asked } from '../connect/connection';
import { isLate } from '../connect/connection';
import type { Declared, FamilyCounts, Part, RelationCounts, Tally, UndecidedCase } from '../results';
import { FINDING_KINDS } from '../results';
import { countFamily, joinFamilies } from './family-counts';
import type { AnswerJudgement } from './judge';
import { describeAnswer } from './judge';
import type { PreparedQuestion } from './prepared';
import { countShare, joinShares } from './shares';
import { joinUntried } from './untried';

/** A pair with more messages than this, both sides together, is large. */
const LARGEST_SMALL_PAIR = 12;

export type Counts = { -readonly [Key in keyof RelationCounts]: RelationCounts[Key] } & {
  readonly features: Record<string, Tally>;
  readonly families: Record<string, FamilyCounts>;
  readonly trueCases: { asked: number; proved: number };
};

const emptyTally = (): Tally => ({
  passed: 0,
  failed: 0,
  refused: 0,
  undecided: 0,
  limits: 0,
  errors: 0,
});

export const casesIn = (tally: Tally): number => sum(Object.values(tally), (count: number) => count);

export function emptyCounts(relation: Relation, declared: Declared): Counts {
  const both = [false, true];
  const parts = both.flatMap((recursive) =>
    both.flatMap((large) => both.map((no) => ({ recursive, large, expected: !no, cases: 0, undecided: 0 }))),
  );
  return {
    relation,
    supported: true,
    declared,
    tally: emptyTally(),
    features: {},
    families: {},
    parts,
    newFailures: 0,
    skipped: 0,
    leftOut: 0,
    trueCases: { asked: 0, proved: 0 },
    shares: isUndecidable(relation) ? joinShares([]) : undefined,
  };
}

/** The order of the shrinker, so that the result does not depend on which was seen first. */
export function smallest(
  relation: Relation,
  cases: readonly (UndecidedCase | undefined)[],
): UndecidedCase | undefined {
  return cases
    .filter((undecided) => undecided !== undefined)
    .sort(
      (one, other) =>
        one.messages - other.messages ||
        compareQuestions(questionOf(relation, one), questionOf(relation, other)),
    )[0];
}

/** The features that a status says something about. */
function implicated(status: keyof Tally, all: readonly Feature[]): readonly Feature[] {
  // A recursive payload is always a payload too.
  const features = all.includes('recursive-payloads') ? all.filter((feature) => feature !== 'payloads') : all;
  if (status === 'limits') return features.filter((feature) => feature === scaleFeatureIn(features));
  if ((status !== 'refused' && status !== 'errors') || features.length === 1) return features;
  return features.every((feature) => SCALE_FEATURES.includes(feature)) ? features.slice(0, 1) : [];
}

function isUndecided({ status, answer }: AnswerJudgement, { soundOnly }: Declared): boolean {
  // A checker that promises only soundness has declared that it may give up.
  if (status === 'undecided') return !soundOnly;
  return status === 'failed' ? isLate(answer) : status !== 'passed';
}

function undecidedCase({ question }: Asked, judgement?: AnswerJudgement): UndecidedCase {
  const actual = judgement
    ? describeAnswer(judgement.answer)
    : 'was not asked: the baseline lists it as a hang';
  return { left: question.left, right: question.right, messages: messagesIn(question), actual };
}

/** Counts an answer for the features of its question alone. */
export function countFeatures(counts: Counts, asked: PreparedQuestion, judgement: AnswerJudgement): void {
  const { status } = judgement;
  for (const feature of asked.features) counts.features[feature] ??= emptyTally();
  for (const feature of implicated(status, asked.features)) counts.features[feature][status]++;
  if (status === 'limits')
    counts.smallestLimit = smallest(counts.relation, [counts.smallestLimit, undecidedCase(asked, judgement)]);
}

/** Undefined if there is no failure. */
function sumOfKinds(all: readonly RelationCounts['failedByKind'][]): RelationCounts['failedByKind'] {
  const totals = FINDING_KINDS.map((kind) => [kind, sum(all, (counts) => counts?.[kind] ?? 0)] as const);
  const met = totals.filter(([, total]) => total > 0);
  return met.length > 0 ? Object.fromEntries(met) : undefined;
}

/** Counts a case of the run. One with no judgement was skipped. `lastJudgement` is that with plain names, if it was asked again. */
export function count(
  counts: Counts,
  { asked, family }: { readonly asked: PreparedQuestion; readonly family: string },
  judgement?: AnswerJudgement,
  lastJudgement = judgement,
): void {
  if (judgement) {
    const { status, expected } = judgement;
    // A case has failed if it did so with plain names.
    const kind = lastJudgement?.status === 'failed' && lastJudgement.kind;
    counts.tally[kind ? 'failed' : status]++;
    if (kind) counts.failedByKind = sumOfKinds([counts.failedByKind, { [kind]: 1 }]);
    counts.trueCases.asked += Number(expected);
    counts.trueCases.proved += Number(expected && status === 'passed');
    countFeatures(counts, asked, judgement);
  } else counts.skipped++;
  countShare(counts.shares, asked, lastJudgement);
  countFamily(counts.families, family, lastJudgement);

  if (asked.features.length > 0) return;
  const { expected, isRecursive: recursive } = asked;
  const large = asked.messages > LARGEST_SMALL_PAIR;
  const part = counts.parts.find(
    (candidate) =>
      candidate.recursive === recursive && candidate.large === large && candidate.expected === expected,
  ) as Part;
  part.cases++;
  if (judgement && !isUndecided(judgement, counts.declared)) return;
  part.undecided++;
  if (asked.messages > (part.smallestUndecided?.messages ?? Infinity)) return;
  part.smallestUndecided = smallest(counts.relation, [
    part.smallestUndecided,
    undecidedCase(asked, judgement),
  ]);
}

function sumOfTallies(tallies: readonly Tally[]): Tally {
  const total = emptyTally();
  for (const status of Object.keys(total) as (keyof Tally)[])
    total[status] = sum(tallies, (tally) => tally[status]);
  return total;
}

export function featureTotals(all: readonly RelationCounts[]): Record<string, Tally> {
  const names = new Set(all.flatMap(({ features }) => Object.keys(features)));
  return Object.fromEntries(
    [...names]
      .sort()
      .map((name) => [name, sumOfTallies(all.flatMap(({ features }) => features[name] ?? []))]),
  );
}

/** What all of several runs declared, so that no run's allowance excuses another's cases. */
function sharedDeclarations(all: readonly Declared[]): Declared {
  const maxSize = Math.max(...all.map((declared) => declared.maxSize ?? Infinity));
  return {
    without: all[0].without.filter((omission) => all.every(({ without }) => without.includes(omission))),
    maxSize: maxSize < Infinity ? maxSize : undefined,
    soundOnly: all.every(({ soundOnly }) => soundOnly),
    allowUndecided: Math.min(...all.map(({ allowUndecided }) => allowUndecided)),
  };
}

/** The counts of several shards or runs of one checker and relation. */
export function joinCounts(all: readonly RelationCounts[]): RelationCounts {
  const [{ relation, parts }] = all;
  return {
    ...all[0],
    declared: sharedDeclarations(all.map(({ declared }) => declared)),
    supported: all.some(({ supported }) => supported),
    tally: sumOfTallies(all.map(({ tally }) => tally)),
    // A report of an earlier release does not say.
    failedByKind: all.every(({ tally, failedByKind }) => failedByKind ?? tally.failed === 0)
      ? sumOfKinds(all.map(({ failedByKind }) => failedByKind))
      : undefined,
    features: featureTotals(all),
    families: joinFamilies(all.map(({ families }) => families)),
    parts: parts.map((part, index) => {
      const same = all.map((counts) => counts.parts[index]);
      return {
        ...part,
        cases: sum(same, ({ cases }) => cases),
        undecided: sum(same, ({ undecided }) => undecided),
        smallestUndecided: smallest(
          relation,
          same.map((candidate) => candidate.smallestUndecided),
        ),
      };
    }),
    newFailures: sum(all, ({ newFailures }) => newFailures),
    skipped: sum(all, ({ skipped }) => skipped),
    leftOut: sum(all, ({ leftOut }) => leftOut),
    trueCases: {
      asked: sum(all, ({ trueCases }) => trueCases.asked),
      proved: sum(all, ({ trueCases }) => trueCases.proved),
    },
    shares: all[0].shares && joinShares(all.flatMap(({ shares }) => shares ?? [])),
    smallestLimit: smallest(
      relation,
      all.map((counts) => counts.smallestLimit),
    ),
    stopped: (
      all.find(({ stopped }) => stopped && stopped !== STOPS.outOfTime) ?? all.find(({ stopped }) => stopped)
    )?.stopped,
    baselineMismatch: all.find((counts) => counts.baselineMismatch)?.baselineMismatch,
    untried: joinUntried(all.map(({ untried }) => untried)),
    seconds: Math.round(1000 * sum(all, ({ seconds = 0 }) => seconds)) / 1000,
  };
}

/** Why a run can end before its last case. Only after `outOfTime` can it still pass. */
export const STOPS = {
  interrupted: 'interrupted',
  firstFinding: 'at the first finding',
  tooCostly: 'the checker hung or died too often',
  cannotStart: 'a checker could no longer be started',
  outOfTime: 'out of time',
  unanswered: 'out of time, with a case long unanswered',
  ownCasesLeft: 'out of time, before all your own cases were asked',
} as const;
