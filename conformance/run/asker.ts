/** Asks the cases of one relation, counts the answers, and hands the failures on to be explained. */
import type { Feature } from '../../generators/features';
import { FEATURE_NAMES, scaleFeatureIn } from '../../generators/features';
import { featuresOf } from '../../relations/operations/features';
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import type { Failure } from '../findings/finding';
import type { FailureQueue } from '../findings/queue';
import type { KnownCases } from '../stored/known-cases';
import type { Batch } from './batches';
import { inBatches } from './batches';
import type { Case } from './cases';
import type { CheckerClient, CheckerProcess, TimedJudgement } from './client';
import { Interrupted } from './client';
import type { Counts } from './counts';
import { count, countFeatures, STOPS } from './counts';
import type { Hangs } from './hangs';
import type { SetUpAnswer } from './setup';

/** A busy machine can make any checker late. This many timeouts are ignored, if they do not come again. */
const RETRIED_TIMEOUTS = 2;

export interface AskerSetting {
  readonly client: CheckerClient;
  readonly counts: Counts;
  readonly known: KnownCases;
  readonly queue: FailureQueue;
  readonly jobs: number;
  /** Present if the relation is undecidable. */
  readonly hangs?: Hangs;
  /** Takes the time that a hang or a death cost. */
  readonly onTimeLost: (ms: number) => void;
  readonly onCase: () => void;
  /** Why to ask no more cases, if there is a reason. */
  readonly stop: () => string | undefined;
}

/** A question of the run. */
interface NumberedQuestion {
  readonly id: string;
  readonly question: Question;
  /** Counts from 1. */
  readonly place: number;
  readonly batch?: number;
}

export class CaseAsker {
  /** Cases that were past the checker's limits when the baseline was recorded. */
  private readonly postponed: NumberedQuestion[] = [];
  /** For a feature of scale, the size from which its cases are skipped. */
  private readonly skippedFrom = new Map<Feature, number>();
  private retriesLeft = RETRIED_TIMEOUTS;
  /** The longest that a case without features of scale had waited when the run was cut short. */
  abandonedMs = 0;

  constructor(private readonly setting: AskerSetting) {}

  async run(trials: readonly SetUpAnswer[], cases: Iterable<Case>): Promise<void> {
    const { client, jobs, queue } = this.setting;
    for (const [index, { question, ...given }] of trials.entries()) {
      const history = (): Question[] => trials.slice(0, index).map((trial) => trial.question);
      this.record(`set-up/${index}`, question, await this.confirmed(question, given, []), history);
    }
    await inBatches(client, cases, jobs, (batch, instance) => this.askBatch(batch, instance));
    await client.withProcess((instance) => this.askPostponed(instance));
    await queue.examine(true);
  }

  /** Takes in an answer from anywhere. One that fails does so here, whatever is made of it later. */
  record(
    id: string,
    question: Question,
    judgement: TimedJudgement,
    history: Failure['history'],
    batch?: number,
  ): void {
    const { counts, known, queue } = this.setting;
    const isListed = known.note(question, judgement);
    if (judgement.status === 'failed' && !isListed) counts.newFailures++;
    const { kind } = judgement;
    const origin = { id, messages: messagesIn(question) };
    if (kind) queue.add({ ...judgement, kind, question, history, origin, isListed }, batch);
  }

  /** A timeout stands if it comes again, in a new process with the same past. */
  private async confirmed(
    question: Question,
    first: TimedJudgement,
    history: readonly Question[],
  ): Promise<TimedJudgement> {
    const { client, onTimeLost } = this.setting;
    if (first.status !== 'failed' || !isLate(first.answer) || this.retriesLeft <= 0) return first;
    this.retriesLeft--;
    onTimeLost(first.ms);
    try {
      const second = await client.askLast([...history, question]);
      if (isLate(second.answer)) this.retriesLeft = 0;
      return second;
    } catch (error) {
      if (error instanceof Interrupted && client.signal?.reason === STOPS.outOfTime) return first;
      throw error;
    }
  }

  private async ask(
    { id, question, batch }: NumberedQuestion,
    instance: CheckerProcess,
  ): Promise<TimedJudgement> {
    const { client, counts, hangs } = this.setting;
    const [earlier, began] = [instance.history(), performance.now()];
    const { length } = earlier;
    const history = (): Question[] => earlier.slice(0, length);
    const waitMs = hangs?.waitFor(question) ?? client.checker.timeout;
    let judgement = await instance.ask(question, waitMs).catch((error: unknown) => {
      if (!scaleFeatureIn(featuresOf(question)))
        this.abandonedMs = Math.max(this.abandonedMs, performance.now() - began);
      throw error;
    });
    if (isLate(judgement.answer) && waitMs < client.checker.timeout) {
      if (counts.shares) counts.shares.cutShort++;
      // Only the whole timeout can show a fault.
      if (judgement.status === 'failed') judgement = { ...judgement, status: 'undecided', kind: undefined };
    } else if (isLate(judgement.answer)) judgement = await this.confirmed(question, judgement, history());
    if (client.isCostly(judgement.answer)) this.noteCost(question, judgement);
    this.record(id, question, judgement, history, batch);
    return judgement;
  }

  /** After a hang or a death: which later cases are not worth asking, and what has been lost on faults. */
  private noteCost(question: Question, judgement: TimedJudgement): void {
    const { client, known, hangs, onTimeLost } = this.setting;
    const isListed = known.lists(question, judgement);
    hangs?.note(question, judgement, judgement.status === 'failed' && !isListed);
    if (judgement.status !== 'limits')
      return isListed ? undefined : onTimeLost(judgement.ms + client.speed.startUpMs);
    const scale = scaleFeatureIn(featuresOf(question));
    if (!scale) return;
    // Size says little about the work of an explosive case, and a checker may decide one pile-up and not the next.
    const sizes = { explosive: 0, 'pile-up': hangs?.skipsPileUps ? 0 : Infinity };
    const size = scale === 'explosive' || scale === 'pile-up' ? sizes[scale] : messagesIn(question) / 2;
    this.skippedFrom.set(scale, Math.min(size, this.skippedFrom.get(scale) ?? size));
  }

  private async askCase(numbered: NumberedQuestion, instance: CheckerProcess): Promise<void> {
    const { counts, known } = this.setting;
    const { question, place } = numbered;
    const features = featuresOf(question);
    const isPastALimit = features.some(
      (feature) => messagesIn(question) >= (this.skippedFrom.get(feature) ?? Infinity),
    );
    if (isPastALimit) known.note(question);
    if (isPastALimit || known.skips(question)) return count(counts, question);

    const judgement = await this.ask(numbered, instance);
    if (judgement.status === 'failed') counts.firstFailure = Math.min(place, counts.firstFailure ?? place);
    let second: TimedJudgement | undefined;
    try {
      if (judgement.status === 'refused' || judgement.status === 'errors')
        second = await this.askWithPlainNames(numbered, instance);
    } finally {
      count(counts, question, judgement, second);
    }
  }

  /** A name that the checker turns down must not hide what the rest of the case would show. */
  private async askWithPlainNames(
    numbered: NumberedQuestion,
    instance: CheckerProcess,
  ): Promise<TimedJudgement | undefined> {
    const { client, counts, known } = this.setting;
    const { length } = featuresOf(numbered.question);
    const renamed = client.admit(numbered.question, FEATURE_NAMES);
    if (!renamed || featuresOf(renamed).length >= length || known.skips(renamed)) return undefined;
    const judgement = await this.ask({ ...numbered, question: renamed }, instance);
    // Later cases may be skipped for this limit, so the report must show it.
    if (judgement.status === 'limits') countFeatures(counts, renamed, judgement);
    return judgement;
  }

  /** They stay skipped while the checker still has that limit, which is known only after the other cases. */
  private async askPostponed(instance: CheckerProcess): Promise<void> {
    const { counts, stop } = this.setting;
    for (const numbered of this.postponed.sort((one, other) => one.place - other.place)) {
      if ((counts.stopped ??= stop())) return;
      const isStillPast = featuresOf(numbered.question).some((feature) => this.skippedFrom.has(feature));
      if (isStillPast) count(counts, numbered.question);
      else await this.askCase(numbered, instance);
    }
  }

  private async askBatch(batch: Batch, instance: CheckerProcess): Promise<boolean> {
    const { client, counts, known, queue, onCase, stop } = this.setting;
    let place = batch.start;
    for (const { id, questions } of batch.cases) {
      for (const original of questions) {
        if (client.signal?.aborted) throw new Interrupted();
        if ((counts.stopped ??= stop())) return false;
        place++;
        const question = client.admit(original);
        if (!question) counts.leftOut++;
        else if (known.wasPastLimits(question)) this.postponed.push({ id, question, place });
        else await this.askCase({ id, question, place, batch: batch.index }, instance);
        onCase();
        await queue.examine();
      }
    }
    queue.close(batch.index, place - batch.start);
    await queue.examine();
    return true;
  }
}
