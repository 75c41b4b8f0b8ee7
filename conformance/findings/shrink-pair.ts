/** Shrinks a failing pair that the user brings. */
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import type { Finding } from '../results';
import type { CheckerClient } from '../run/client';
import type { AnswerJudgement } from '../run/judge';
import { ExperimentClient } from './experiment-client';
import { findingOf } from './finding';
import { isolate } from './isolate';

/** The finding, or the judgement that shows that there is nothing to shrink. */
export async function shrinkPair(
  client: CheckerClient,
  question: Question,
  seconds: number,
): Promise<Finding | AnswerJudgement> {
  const judgement = await client.askLast([question]);
  const { status, kind } = judgement;
  if (status !== 'failed' || !kind) return judgement;
  const origin = { id: 'given', messages: messagesIn(question) };
  const failure = { ...judgement, question, kind, origin, history: () => [] };
  const experiments = new ExperimentClient(client);
  try {
    return findingOf(client.checker, await isolate(failure, { experiments, questions: Infinity, seconds }));
  } finally {
    experiments.close();
  }
}
