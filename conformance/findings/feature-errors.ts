/** Errors on features fail nothing, but each feature that causes one is shown, on a shrunk pair. */
import { featuresOf } from '../../relations/operations/features';
import type { Question } from '../../spec/question';
import type { Answer } from '../connect/connection';
import { forTransport, isLate } from '../connect/connection';
import type { CheckerClient, TimedJudgement } from '../run/client';
import { describeAnswer } from '../run/judge';
import { couldCause } from './cause';
import { Experiments, smallestOf, unshrunk } from './experiments';
import type { Failure, Group } from './group';
import { groupOf } from './group';

const SHRINK_QUESTIONS = { served: 1000, executed: 100 };
const MOST_WORDINGS = 1000;

/** Ids and places vary from one case to the next. */
const wordingOf = (answer: Answer): string => describeAnswer(answer).replace(/\d+/g, '0');

export interface FeatureErrorOptions {
  readonly shrinkSeconds: number;
  readonly onGroup: (group: Group) => void;
  /** Gets any failure that shrinking comes across, such as the same error on a pair without features. */
  readonly onFailure: (question: Question, judgement: TimedJudgement) => void;
}

export class FeatureErrors {
  readonly all: Group[] = [];
  private readonly experiments: Experiments;
  /** What the checker said on cases that failed. The same words on a feature are part of that finding. */
  private readonly failedWordings = new Set<string>();

  constructor(
    private readonly client: CheckerClient,
    private readonly options: FeatureErrorOptions,
  ) {
    this.experiments = new Experiments(client, (question, judgement) => {
      // Experiments do not wait out the whole timeout.
      if (judgement.status !== 'failed' || isLate(judgement.answer)) return;
      this.noteFailed(judgement.answer);
      options.onFailure(question, judgement);
    });
  }

  noteFailed(answer: Answer): void {
    if (this.failedWordings.size < MOST_WORDINGS) this.failedWordings.add(wordingOf(answer));
  }

  async examine(failure: Failure): Promise<void> {
    const { client, experiments } = this;
    if (this.groupFor(failure.question) || this.isOfAFinding(failure)) return this.countUnexamined(failure);
    experiments.turnTo(failure);
    let { answer } = failure;
    const stillErrs = async (question: Question): Promise<boolean> => {
      const judgement = this.groupFor(question) ? undefined : await experiments.judge(question);
      if (judgement?.status === 'errors') answer = judgement.answer;
      return judgement?.status === 'errors';
    };
    const questions = forTransport(client.checker.transport, SHRINK_QUESTIONS);
    const endsAt = this.experiments.client.clock.now() + 1000 * this.options.shrinkSeconds;
    const shrunk = await experiments.shrink(unshrunk(failure.question), stillErrs, { questions, endsAt });
    this.countUnexamined({ ...failure, question: smallestOf(shrunk), answer }, shrunk.complete);
  }

  countUnexamined(failure: Failure, fullyShrunk = false): void {
    const known = this.groupFor(failure.question);
    if (known) return void known.occurrences++;
    if (this.isOfAFinding(failure)) return;
    const cause = { type: 'features', features: featuresOf(failure.question) } as const;
    const group = groupOf(failure, cause, { fullyShrunk, occurrences: 1 });
    this.all.push(group);
    this.options.onGroup(group);
  }

  close(): void {
    this.experiments.close();
  }

  private isOfAFinding({ answer }: Failure): boolean {
    return this.failedWordings.has(wordingOf(answer));
  }

  private groupFor(question: Question): Group | undefined {
    return this.all.find(({ cause }) => couldCause(cause, question));
  }
}
