/**
 * One checker and one relation, in rounds: batches side by side, then triage. Batches and rounds have fixed
 * sizes, and lessons pass only from round to round, so the findings do not depend on the number of jobs.
 */
import type { Feature } from '../properties/features';
import type { Relation } from '../spec/question';
import type { BatchResult, Lessons } from './batch';
import { runBatch } from './batch';
import type { Case } from './cases';
import type { Examiner } from './examiner';
import { costAWait, isDear } from './judge';
import type { RelationResult } from './results';
import { casesIn, featureTotals, refusedFeatures, sumOf } from './tallies';
import type { Triage } from './triage';

/** Early rounds are short, for a quick first finding; later batches are long, for a process to grow stale. */
function roundShape(round: number, keepsState: boolean): { batches: number; size: number } {
  if (keepsState) return { batches: round < 4 ? 4 : 16, size: Math.min(50 * 3 ** round, 1500) };
  return { batches: Math.min(4 * 2 ** round, 32), size: 25 };
}

/** A checker that has a finding already is given up on past either. The cost is that of its batches. */
const GIVE_UP = { cost: 800, waitedMs: 45_000 };
const DEAR_FAILURES_BEFORE_AVOIDING = 15;
const REFUSALS_BEFORE_RENAMING = 5;

export interface CampaignOptions {
  readonly jobs: number;
  readonly onProgress?: (cases: number) => void;
}

async function sideBySide<T, Result>(
  items: T[],
  jobs: number,
  work: (item: T) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(jobs, items.length) }, worker));
  return results;
}

function lessonsOf(results: readonly BatchResult[], triage: Triage, keepsState: boolean): Lessons {
  const ceilings = new Map<Feature, number>();
  for (const [feature, messages] of results.flatMap((result) => [...result.ceilings]))
    ceilings.set(feature, Math.min(messages, ceilings.get(feature) ?? Infinity));
  const avoided = triage.faults.filter(
    ({ outcome: { answer }, occurrences }) =>
      costAWait(answer) || (isDear(answer, keepsState) && occurrences > DEAR_FAILURES_BEFORE_AVOIDING),
  );
  return { ceilings, avoided, refused: refusedFeatures(featureTotals(results), REFUSALS_BEFORE_RENAMING) };
}

export async function runCampaign(
  examiner: Examiner,
  triage: Triage,
  relation: Relation,
  cases: Iterator<Case>,
  { jobs, onProgress }: CampaignOptions,
): Promise<RelationResult> {
  const { keepsState } = examiner.subject.transport;
  const results: BatchResult[] = [];
  let waiting: Case[] = [];
  let asked = 0;
  let firstFailure: number | undefined;
  let stopped: string | undefined;

  const waitedBefore = examiner.waitedMs;
  const isTooDear = (): boolean =>
    results.reduce((sum, { cost }) => sum + cost, 0) > GIVE_UP.cost ||
    examiner.waitedMs - waitedBefore > GIVE_UP.waitedMs;

  for (let round = 0; !stopped; round++) {
    const { batches, size } = roundShape(round, keepsState);
    for (let next; waiting.length < batches * size && !(next = cases.next()).done;) waiting.push(next.value);
    if (waiting.length === 0) break;
    const each = Math.ceil(waiting.length / batches);
    const parts = Array.from({ length: Math.ceil(waiting.length / each) }, (_, at) =>
      waiting.slice(at * each, (at + 1) * each),
    );
    const lessons = lessonsOf(results, triage, keepsState);
    let shown = asked;
    const done = await sideBySide(parts, jobs, async (part) => {
      const result = await runBatch(examiner, part, lessons);
      onProgress?.((shown += casesIn(result.tally)));
      return result;
    });

    for (const result of done) {
      firstFailure ??= result.firstFailure && asked + result.firstFailure;
      asked += casesIn(result.tally);
    }
    await triage.examine(done.flatMap(({ failures }) => failures.splice(0)));
    results.push(...done);
    waiting = done.flatMap(({ leftOver }) => leftOver.splice(0));

    if (examiner.signal?.aborted) stopped = 'interrupted';
    else if (triage.isDone) stopped = 'at the first finding';
    else if (triage.faults.length > 0 && isTooDear()) stopped = 'the checker hung or died too often';
  }
  return {
    ...{
      relation,
      supported: true,
      tally: sumOf(results.map(({ tally }) => tally)),
      features: featureTotals(results),
    },
    skipped: results.reduce((sum, { skipped }) => sum + skipped, 0),
    firstFailure,
    stopped,
  };
}
