/** Errors on features fail nothing, but each feature that causes one is shown, on a shrunk pair. */
import { featuresOf } from '../../properties/features';
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import type { CheckerClient, TimedJudgement } from '../run/client';
import type { Failure, Group } from './finding';
import { groupOf } from './finding';
import { Probe } from './probe';

const SHRINK_QUESTIONS = { served: 1000, executed: 100 };

export interface FeatureErrorOptions {
  readonly shrinkSeconds: number;
  readonly onGroup: (group: Group) => void;
  /** Gets any failure that shrinking comes across, such as the same error on a pair without features. */
  readonly onFailure: (question: Question, judgement: TimedJudgement) => void;
}

export class FeatureErrors {
  readonly all: Group[] = [];
  private readonly probe: Probe;

  constructor(
    private readonly client: CheckerClient,
    private readonly options: FeatureErrorOptions,
  ) {
    this.probe = new Probe(client, (question, judgement) => {
      // The probe does not wait out the whole timeout.
      if (judgement.status === 'failed' && !isLate(judgement.answer)) options.onFailure(question, judgement);
    });
  }

  async examine(failure: Failure): Promise<void> {
    const { client, probe } = this;
    if (this.groupFor(failure.question)) return this.countUnexamined(failure);
    probe.expect(failure);
    let { answer } = failure;
    const stillErrs = async (question: Question): Promise<boolean> => {
      const judgement = this.groupFor(question) ? undefined : await probe.judge(question);
      if (judgement?.status === 'errors') answer = judgement.answer;
      return judgement?.status === 'errors';
    };
    const budget = {
      questions: SHRINK_QUESTIONS[client.checker.transport.keepsState ? 'served' : 'executed'],
      endsAt: performance.now() + 1000 * this.options.shrinkSeconds,
      quick: true,
    };
    const { trail, complete } = await probe.shrink(
      { trail: [failure.question], complete: false },
      budget,
      stillErrs,
    );
    this.countUnexamined({ ...failure, question: trail[trail.length - 1], answer }, complete);
  }

  countUnexamined(failure: Failure, fullyShrunk = false): void {
    const home = this.groupFor(failure.question);
    if (home) return void home.occurrences++;
    const causes = [featuresOf(failure.question).join('+')];
    const group = groupOf(failure, { causes, essentials: [] }, { fullyShrunk });
    this.all.push(group);
    this.options.onGroup(group);
  }

  close(): void {
    this.probe.close();
  }

  private groupFor(question: Question): Group | undefined {
    const features: readonly string[] = featuresOf(question);
    return this.all.find(({ causes: [cause] }) =>
      cause.split('+').every((feature) => features.includes(feature)),
    );
  }
}
