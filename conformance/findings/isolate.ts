/** From one failure to a group: confirmed in a new process, shrunk, and diagnosed. */
import { times } from '../../spec/lists';
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import type { TimedJudgement } from '../run/client';
import { unlessInterrupted } from '../run/client';
import { causeInTheCall } from '../run/other-way';
import { diagnose } from './diagnose';
import type { ExperimentClient, Shrunk } from './experiment-client';
import type { Diagnosis, Failure, Group } from './finding';
import { groupOf, keyOf } from './finding';
import { shortestSequence } from './sequence';

/** A checker that answers at random slips on one of these with near certainty. Slow answers get fewer. */
const REPEATS = { usual: 8, slow: 2, slowMs: 200 };
/** Every step of shrinking a hang is a wait, so it gets this share of the time. */
const SHARE_FOR_A_HANG = 0.5;

export const UNEXAMINED: Diagnosis = { causes: ['unexamined'], essentials: [] };
export const NEEDS_HISTORY: Diagnosis = {
  causes: ['unstable'],
  essentials: ['passes alone in a fresh process: it fails only after the earlier questions'],
};
const VARIES: Diagnosis = {
  causes: ['unstable'],
  essentials: [
    'the same question does not always get the same answer',
    'if its processes share a scratch file, run it with --jobs 1',
  ],
};

export interface IsolationOptions {
  readonly experiments: ExperimentClient;
  readonly questions: number;
  readonly seconds: number;
  /** Whether a finding has this key already, so that there is no use in shrinking on. */
  readonly hasKey?: (key: string) => boolean;
  /** What a smaller failing question must keep, so that a new fault does not slip into one that was found. */
  readonly keeps?: (question: Question) => Promise<boolean>;
}

class Isolator {
  private shrunk: Shrunk;
  private readonly endsAt: number;
  private readonly isHang: boolean;

  constructor(
    private readonly failure: Failure,
    private readonly options: IsolationOptions,
  ) {
    this.shrunk = { trail: [failure.question], complete: false };
    this.isHang = isLate(failure.answer);
    this.endsAt = performance.now() + 1000 * options.seconds * (this.isHang ? SHARE_FOR_A_HANG : 1);
  }

  private get smallest(): Question {
    return this.shrunk.trail[this.shrunk.trail.length - 1];
  }

  private readonly isSame = (judgement?: TimedJudgement): boolean =>
    judgement?.status === 'failed' && judgement.kind === this.failure.kind;

  async run(): Promise<Group> {
    const { failure, isHang } = this;
    const { experiments, hasKey, keeps } = this.options;
    const { kind } = failure;
    const repeats = await this.repeated(failure.question);
    if (!repeats.some(({ status }) => status === 'failed')) return this.withHistory();
    if (!repeats.every(this.isSame)) return this.varying();

    const stillFails = async (question: Question): Promise<boolean> =>
      this.isSame(await experiments.judge(question)) && (!keeps || keeps(question));
    await this.shrink(stillFails, true);
    const first = await diagnose(this.smallest, kind, experiments);
    if (hasKey?.(keyOf({ kind, ...first }))) return groupOf(failure, first);
    if (!isHang) await this.shrink(stillFails, false);

    const { answer } = await this.confirm();
    const diagnosis = await diagnose(this.smallest, kind, experiments, this.shrunk.complete);
    const inTheCall = await causeInTheCall(experiments.client, [this.smallest]);
    return groupOf(failure, diagnosis, {
      essentials: inTheCall ? [inTheCall] : diagnosis.essentials,
      questions: [this.smallest],
      fullyShrunk: this.shrunk.complete,
      answer,
    });
  }

  /** Only a question that was seen to fail with the whole timeout may be shown as a hang. */
  soFar(): Group {
    return groupOf(this.failure, UNEXAMINED, this.isHang ? {} : { questions: [this.smallest] });
  }

  private repeated(question: Question): Promise<TimedJudgement[]> {
    const { failure, options } = this;
    const { client, waitMs } = options.experiments;
    const isSlow = client.isCostly(failure.answer) || failure.ms > REPEATS.slowMs + client.speed.startUpMs;
    const count = this.isHang ? 1 : isSlow ? REPEATS.slow : REPEATS.usual;
    return client.askAll(
      times(count, () => question),
      this.isHang ? waitMs : undefined,
    );
  }

  private async shrink(keeps: (question: Question) => Promise<boolean>, quick: boolean): Promise<void> {
    const { experiments, questions } = this.options;
    this.shrunk = await experiments.shrink(this.shrunk, { questions, endsAt: this.endsAt, quick }, keeps);
  }

  /** Experiments share a process and have a short timeout. This goes back to the last question that fails without either. */
  private async confirm(): Promise<TimedJudgement> {
    const { client } = this.options.experiments;
    for (let back = 1; this.shrunk.trail.length > 1; back *= 2) {
      const judgement = await client.askLast([this.smallest]);
      if (this.isSame(judgement)) return judgement;
      const { trail } = this.shrunk;
      this.shrunk = {
        trail: trail.slice(0, performance.now() < this.endsAt ? Math.max(1, trail.length - back) : 1),
        complete: false,
      };
    }
    return this.failure;
  }

  private async varying(): Promise<Group> {
    const { failure, options } = this;
    let { answer } = failure;
    const sometimesFails = async (candidate: Question): Promise<boolean> => {
      const { experiments } = options;
      const question = experiments.client.admit(candidate);
      const repeats = question ? await this.repeated(question) : [];
      experiments.cost += 5 * repeats.length;
      const failed = repeats.find(({ status }) => status === 'failed');
      if (!failed || repeats.every(({ status }) => status === 'failed')) return false;
      answer = failed.answer;
      return true;
    };
    if (!options.hasKey?.('unstable')) await this.shrink(sometimesFails, true);
    return groupOf(failure, VARIES, {
      kind: 'unstable',
      questions: [this.smallest],
      answer,
      fullyShrunk: this.shrunk.complete,
    });
  }

  private async withHistory(): Promise<Group> {
    const { failure, options } = this;
    const { client, waitMs } = options.experiments;
    const varies = groupOf(failure, VARIES, { kind: 'unstable' });
    const history = options.hasKey?.('unstable') ? [] : failure.history();
    const sequence =
      history.length > 0 && (await shortestSequence(client, history, failure.question, this.endsAt, waitMs));
    if (!sequence) return varies;
    const { questions, complete } = sequence;
    let { answer } = failure;
    for (let count = this.isHang ? 1 : 3; count > 0; count--) {
      const judgement = await client.askLast(questions);
      if (judgement.status !== 'failed') return varies;
      answer = judgement.answer;
    }
    return groupOf(failure, NEEDS_HISTORY, { kind: 'unstable', questions, answer, fullyShrunk: complete });
  }
}

/** After an interruption, the group has the smallest question so far and no cause. */
export async function isolate(failure: Failure, options: IsolationOptions): Promise<Group> {
  const isolator = new Isolator(failure, options);
  options.experiments.setWaitFrom(failure);
  return (await isolator.run().catch(unlessInterrupted)) ?? isolator.soFar();
}
