/** Shrinks a failing pair that the user brings. On it, and on the way down, anything but the right verdict fails. */
import type { Question } from '../spec/question';
import { Experiments } from './findings/experiments';
import { failureOf } from './findings/group';
import { isolate } from './findings/isolate';
import { findingOf } from './findings/write-up';
import type { Finding } from './results';
import type { CheckerClient } from './run/client';
import type { AnswerJudgement } from './run/judge';
import { preparedAsOwn } from './run/prepared';

/** The finding, or the judgement that shows that there is nothing to shrink. */
export async function shrinkPair(
  client: CheckerClient,
  question: Question,
  seconds: number,
): Promise<Finding | AnswerJudgement> {
  const experiments = new Experiments(client, undefined, preparedAsOwn);
  try {
    const [judgement] = await experiments.judgeAfresh([question]);
    if (judgement.status !== 'failed') return judgement;
    const failure = { ...failureOf(question, judgement, 'given'), isOwn: true };
    return findingOf(client.checker, await isolate(failure, experiments, { questions: Infinity, seconds }));
  } finally {
    experiments.close();
  }
}
