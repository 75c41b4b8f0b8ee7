/** Shrinks a failing pair that the user brings. */
import { messagesIn } from '../../properties/shrink/order';
import type { Question } from '../../spec/question';
import type { Finding } from '../results';
import type { CheckerClient } from '../run/client';
import type { Judgement } from '../run/judge';
import { findingOf } from './finding';
import { isolate } from './isolate';
import { Probe } from './probe';

/** The finding, or the judgement that shows that there is nothing to shrink. */
export async function shrinkPair(
  client: CheckerClient,
  question: Question,
  seconds: number,
): Promise<Finding | Judgement> {
  const judgement = await client.askLast([question]);
  const { status, kind } = judgement;
  if (status !== 'failed' || !kind) return judgement;
  const origin = { id: 'given', messages: messagesIn(question) };
  const failure = { ...judgement, question, kind, origin, history: () => [] };
  const probe = new Probe(client);
  try {
    return findingOf(client.checker, await isolate(failure, { probe, questions: Infinity, seconds }));
  } finally {
    probe.close();
  }
}
