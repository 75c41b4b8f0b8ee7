/** Shrinks a failing pair that the user brings. */
import { messagesIn } from '../properties/shrink/order';
import type { Question } from '../spec/question';
import type { Examiner } from './examiner';
import type { Outcome } from './judge';
import type { Finding } from './results';
import { findingOf } from './triage/finding';
import { isolate } from './triage/isolate';
import { Lab } from './triage/lab';

/** The finding, or the outcome that shows that there is nothing to shrink. */
export async function shrinkPair(
  examiner: Examiner,
  question: Question,
  seconds: number,
): Promise<Finding | Outcome> {
  const outcome = await examiner.afresh([question]);
  if (!outcome.kind) return outcome;
  const origin = { id: 'given', messages: messagesIn(question) };
  const failure = { question, kind: outcome.kind, outcome, origin, history: () => [] };
  const fault = await examiner.session((ask) =>
    isolate(failure, { examiner, lab: new Lab(examiner, ask), budget: { questions: Infinity, seconds } }),
  );
  return fault ? findingOf(examiner.subject, fault) : outcome;
}
