/** Shrinks a pair that the user brings. On it, anything but the right verdict fails. */
import type { Question } from '../spec/question';
import { Experiments } from './findings/experiments';
import { failureOf } from './findings/group';
import { isolate } from './findings/isolate';
import { findingOf } from './findings/write-up';
import type { Finding } from './results';
import type { CheckerClient } from './run/client';
import type { AnswerJudgement } from './run/judge';
import { preparedAsOwn } from './run/prepared';

const NO_FAULT_IN_A_RUN = 'on a generated case, a run would not count such an answer as a fault';

/** The finding, or the judgement that shows that there is nothing to shrink. */
export async function shrinkPair(
  client: CheckerClient,
  question: Question,
  seconds: number,
): Promise<Finding | AnswerJudgement> {
  const [judgement] = await client.askPrepared([preparedAsOwn(question)]);
  if (judgement.status !== 'failed') return judgement;
  // A fault must stay one on the way down, and not turn into a refusal or a limit.
  const experiments = new Experiments(
    client,
    undefined,
    judgement.failsOnlyAsOwn ? preparedAsOwn : undefined,
  );
  try {
    const failure = { ...failureOf(question, judgement, 'given'), isOwn: true };
    const group = await isolate(failure, experiments, { questions: Infinity, seconds });
    const { clue = { essentials: [] }, questions } = group;
    const isNoFault = !client.signal?.aborted && (await experiments.judge(questions[0]))?.failsOnlyAsOwn;
    const advice = clue.advice ?? (isNoFault ? NO_FAULT_IN_A_RUN : undefined);
    return findingOf(client.checker, { ...group, clue: { ...clue, advice } });
  } finally {
    experiments.close();
  }
}
