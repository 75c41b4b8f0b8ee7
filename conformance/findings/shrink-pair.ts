/** Shrinks a failing pair that the user brings. On it, and on the way down, anything but the right verdict fails. */
import type { Question } from '../../spec/question';
import type { Finding } from '../results';
import type { CheckerClient } from '../run/client';
import type { AnswerJudgement } from '../run/judge';
import { preparedAsOwn } from '../run/prepared';
import { Experiments } from './experiments';
import { failureOf } from './group';
import { isolate } from './isolate';
import { findingOf } from './write-up';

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
