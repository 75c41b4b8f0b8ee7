/** The default way to answer any question, with or without evidence. */
import type { Certificate } from '../spec/certificate';
import type { Question } from '../spec/question';
import { isWellFormed } from '../spec/well-formed';
import { modelCheck } from './model-checker';
import { tunedEvidence, tunedVerdict } from './tuned';

export function decide(question: Question): boolean {
  if (question.relation === 'well-formed') return isWellFormed(question.left);
  return question.relation === 'satisfies'
    ? modelCheck(question.left, question.right).result
    : tunedVerdict(question);
}

/** The verdict on a question about well-formed terms, with evidence that `verify` can check. */
export function certify(question: Question): Certificate {
  if (question.relation !== 'satisfies') return { version: 1, ...question, ...tunedEvidence(question) };
  const { result, facts } = modelCheck(question.left, question.right);
  return { version: 1, ...question, result, facts: facts() };
}
