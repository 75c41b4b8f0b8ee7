/** Asks the cases of one relation, counts the answers, and hands the failures on to be explained. */
import type { Feature } from '../../generators/features';
import { FEATURE_NAMES, scaleFeatureIn } from '../../generators/features';
import { featuresOf } from '../../relations/operations/features';
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import type { FailureQueue } from '../findings/queue';
import type { OwnCaseResult } from '../results';
import type { KnownCases } from '../stored/known-cases';
import type { Batch } from './batches';
import { inBatches, PART_SIZE } from './batches';
import type { CheckerClient, CheckerProcess, History, TimedJudgement } from './client';
import { Interrupted } from './client';
import type { Counts } from './counts';
import { count, countFeatures, STOPS } from './counts';
import type { Hangs } from './hangs';
import { isPlainError } from './judge';
import type { ListedJudgement } from './own-cases';
import { ownCaseStatus } from './own-cases';
import type { PreparedQuestion } from './prepared';
import { prepared } from './prepared';
import type { PreparedCase } from './preparing';
import type { SetUpAnswer } from './setup';

/** A busy machine can make any checker late. This many timeouts are ignored, if they do not come again. */
const RETRIED_TIMEOUTS = 2;

export interface AskerSetting {
  readonly client: CheckerClient;
  readonly counts: Counts;
  /** The result of each of the user's cases, by id. It is replaced once the case has been asked. */
  readonly ownCases: Map<string, OwnCaseResult>;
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
  readonly family: string;
  readonly asked: PreparedQuestion;
  /** Counts from 1. */
  readonly place: number;
  readonly part?: number;
}

const withPlainNames = (client: CheckerClient, recall: () => Question) => (): Question =>
  client.admit(recall(), FEATURE_NAMES) as Question;

export class CaseAsker {
  /** Cases that were past the checker's limits when the baseline was recorded. */
  private readonly postponed: NumberedQuestion[] = [];
  /** For a feature of scale, the size from which its cases are skipped. */
  private readonly skippedFrom = new Map<Feature, number>();
  private retriesLeft = RETRIED_TIMEOUTS;
  /** The longest that a case without features of scale had waited when the run was cut short. */
  abandonedMs = 0;

  constructor(private readonly setting: AskerSetting) {}

  async run(trials: readonly SetUpAnswer[], cases: AsyncIterator<PreparedCase>): Promise<void> {
    const { client, jobs, queue } = this.setting;
    for (const [index, { question, ...given }] of trials.entries()) {
      const history: History = () => trials.slice(0, index).map((trial) => () => trial.question);
      const asked = prepared(question);
      this.record({ id: `set-up/${index}`, asked }, await this.confirmed(asked, given, () => []), history);
    }
    await inBatches(client, cases, jobs, (batch, instance) => this.askBatch(batch, instance));
    await client.withProcess((instance) => this.askPostponed(instance));
    await queue.examine(true);
  }

  /** Takes in an answer from anywhere. One that fails does so here, whatever is made of it later. */
  record(
    { id, asked, place, part }: Pick<NumberedQuestion, 'id' | 'asked'> & Partial<NumberedQuestion>,
    judgement: TimedJudgement,
    history: History,
  ): void {
    const { counts, known, queue } = this.setting;
    const isListed = known.note(asked, judgement);
    if (judgement.status === 'failed' && !isListed) counts.newFailures++;
    const { kind } = judgement;
    if (!kind) return;
    const origin = { id, messages: asked.messages };
    // The cases of another release differ, but the user's do not, so no entry's cause may excuse one of those.
    const standsAlone = judgement.failsOnlyAsOwn || (asked.isOwn && known.isOfAnotherRelease);
    const { question, isOwn } = asked;
    const isCounted = place !== undefined;
    queue.add(
      { ...judgement, kind, question, history, origin, isCounted, isOwn, isListed, standsAlone },
      part,
    );
  }

  /** A timeout stands if it comes again, in a new process with the same past. */
  private async confirmed(
    asked: PreparedQuestion,
    first: TimedJudgement,
    history: History,
  ): Promise<TimedJudgement> {
    const { client, onTimeLost } = this.setting;
    if (first.status !== 'failed' || !isLate(first.answer) || this.retriesLeft <= 0) return first;
    this.retriesLeft--;
    onTimeLost(first.ms);
    try {
      const earlier = history().map((recall) => prepared(recall()));
      const second = (await client.askPrepared([...earlier, asked]))[earlier.length];
      if (isLate(second.answer)) this.retriesLeft = 0;
      return second;
    } catch (error) {
      if (error instanceof Interrupted && client.signal?.reason === STOPS.outOfTime) return first;
      throw error;
    }
  }

  private async ask(numbered: NumberedQuestion, instance: CheckerProcess): Promise<TimedJudgement> {
    const { asked, place } = numbered;
    const { client, counts, hangs } = this.setting;
    const [history, began] = [instance.history(), client.clock.now()];
    const waitMs = hangs && !asked.isOwn ? hangs.waitFor(asked) : client.checker.timeout;
    let judgement = await instance.ask(asked, waitMs).catch((error: unknown) => {
      if (!scaleFeatureIn(asked.features))
        this.abandonedMs = Math.max(this.abandonedMs, client.clock.now() - began);
      throw error;
    });
    if (isLate(judgement.answer) && waitMs < client.checker.timeout) {
      if (counts.shares) counts.shares.cutShort++;
      // Only the whole timeout can show a fault.
      if (judgement.status === 'failed') judgement = { ...judgement, status: 'undecided', kind: undefined };
    } else if (isLate(judgement.answer)) judgement = await this.confirmed(asked, judgement, history);
    if (client.isCostly(judgement.answer) && !asked.isOwn) this.noteCost(asked, judgement);
    if (judgement.status === 'failed') counts.firstFailure = Math.min(place, counts.firstFailure ?? place);
    this.record(numbered, judgement, history);
    return judgement;
  }

  /** After a hang or a death: which later cases are not worth asking, and what has been lost on faults. */
  private noteCost(asked: PreparedQuestion, judgement: TimedJudgement): void {
    const { client, known, hangs, onTimeLost } = this.setting;
    const isListed = known.lists(asked.question, judgement) || known.mayCoverByCause(judgement);
    hangs?.note(asked, judgement, judgement.status === 'failed' && !isListed);
    if (judgement.status !== 'limits')
      return isListed ? undefined : onTimeLost(judgement.ms + client.speed.startUpMs);
    const scale = scaleFeatureIn(asked.features);
    if (!scale) return;
    // Size says little about the work of an explosive case, and a checker may decide one pile-up and not the next.
    const sizes = { explosive: 0, 'pile-up': hangs?.skipsPileUps ? 0 : Infinity };
    const size = scale === 'explosive' || scale === 'pile-up' ? sizes[scale] : asked.messages / 2;
    this.skippedFrom.set(scale, Math.min(size, this.skippedFrom.get(scale) ?? size));
  }

  private async askCase(numbered: NumberedQuestion, instance: CheckerProcess): Promise<void> {
    const { counts, known } = this.setting;
    const { asked } = numbered;
    const isPastALimit = asked.features.some(
      (feature) => asked.messages >= (this.skippedFrom.get(feature) ?? Infinity),
    );
    if (isPastALimit) known.note(asked);
    if (isPastALimit || known.skips(asked)) return count(counts, numbered);

    const judgement = await this.ask(numbered, instance);
    const { status, answer } = judgement;
    let second: (TimedJudgement & { asked: PreparedQuestion }) | undefined;
    try {
      if (status === 'refused' || (status !== 'failed' && isPlainError(answer)))
        second = await this.askWithPlainNames(numbered, instance);
    } finally {
      // An error that goes with the names was not about the size of the case.
      const wasOfNames = status === 'limits' && second !== undefined && second.status !== 'limits';
      count(counts, numbered, wasOfNames ? { ...judgement, status: 'errors' } : judgement, second);
      // Later cases may be skipped for this limit, so the report must show it.
      if (second?.status === 'limits' && status !== 'limits') countFeatures(counts, second.asked, second);
    }
  }

  /** It is never skipped, and no reason to stop keeps it from being asked. */
  private async askOwnCase(questions: readonly NumberedQuestion[], instance: CheckerProcess): Promise<void> {
    const { counts, known, ownCases, onCase } = this.setting;
    const judgements: ListedJudgement[] = [];
    for (const numbered of questions) {
      const judgement = await this.ask(numbered, instance);
      count(counts, numbered, judgement);
      judgements.push({ ...judgement, isListed: known.lists(numbered.asked.question, judgement) });
      onCase();
    }
    const [{ id }] = questions;
    ownCases.set(id, { ...(ownCases.get(id) as OwnCaseResult), ...ownCaseStatus(judgements) });
  }

  /** A name that the checker turns down must not hide what the rest of the case would show. */
  private async askWithPlainNames(
    numbered: NumberedQuestion,
    instance: CheckerProcess,
  ): Promise<(TimedJudgement & { asked: PreparedQuestion }) | undefined> {
    const { client, known } = this.setting;
    const { features, recall } = numbered.asked;
    const plain = client.admit(numbered.asked.question, FEATURE_NAMES);
    if (!plain || featuresOf(plain).length >= features.length) return undefined;
    const renamed = prepared(plain, withPlainNames(client, recall));
    if (known.skips(renamed)) return undefined;
    return { ...(await this.ask({ ...numbered, asked: renamed }, instance)), asked: renamed };
  }

  /** They stay skipped while the checker still has that limit, which is known only after the other cases. */
  private async askPostponed(instance: CheckerProcess): Promise<void> {
    const { counts, stop } = this.setting;
    for (const numbered of this.postponed.sort((one, other) => one.place - other.place)) {
      if ((counts.stopped ??= stop())) return;
      const isStillPast = numbered.asked.features.some((feature) => this.skippedFrom.has(feature));
      if (isStillPast) count(counts, numbered);
      else await this.askCase(numbered, instance);
    }
  }

  private async askBatch(batch: Batch, instance: CheckerProcess): Promise<boolean> {
    const { client, counts, known, queue, onCase, stop } = this.setting;
    const parts = [...batch.parts];
    let [place, partStart] = [batch.start, batch.start];
    const closePart = (): void => {
      queue.close(parts.shift() as number, place - partStart);
      partStart = place;
    };
    for (let next = await batch.next(); next; next = await batch.next()) {
      const { id, family, questions } = next;
      if (questions.every((asked): asked is PreparedQuestion => asked?.isOwn === true)) {
        await this.askOwnCase(
          questions.map((asked) => ({ id, family, asked, place: ++place, part: parts[0] })),
          instance,
        );
        continue;
      }
      for (const asked of questions) {
        if (client.signal?.aborted) throw new Interrupted();
        if ((counts.stopped ??= stop())) return false;
        place++;
        if (!asked) counts.leftOut++;
        else if (known.wasPastLimits(asked)) this.postponed.push({ id, family, asked, place });
        else await this.askCase({ id, family, asked, place, part: parts[0] }, instance);
        onCase();
        if (parts.length > 1 && place - partStart >= PART_SIZE) closePart();
        await queue.examine();
      }
    }
    while (parts.length > 0) closePart();
    await queue.examine();
    return true;
  }
}
