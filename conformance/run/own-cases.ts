/** The user's own cases. Each is asked as it stands, or is named with the reason why it cannot be. */
import type { CorpusCase } from '../../corpus/load';
import { loadCorpus } from '../../corpus/load';
import { featuresOf } from '../../relations/operations/features';
import { hasKnownTruth, truthOf } from '../../relations/operations/verdicts';
import { questionOf, sidesOf } from '../../relations/table';
import type { Question } from '../../spec/question';
import { varianceOf } from '../../spec/question';
import { hasRecursivePayloads } from '../../spec/recursive-payloads';
import type { CheckerUnderTest } from '../checker-under-test';
import { OPT_IN_FEATURES } from '../config';
import type { OwnCaseResult } from '../results';
import { admission } from './admission';
import type { AnswerJudgement } from './judge';
import { describeAnswer } from './judge';

/** A user's case is held against the oracles first, so that a slip in it accuses nobody. */
export function ownCorpus(paths: readonly string[] = []): CorpusCase[] {
  const cases = loadCorpus(paths);
  for (const { questions, expected, id, error } of cases) {
    const question = questions[questions.length - 1];
    if (!questions.every(hasKnownTruth))
      throw error(`sessioncheck cannot decide the case "${id}", and holds a checker only to proved verdicts`);
    // Format version 1 counted a recursive payload as ill-formed. Checkers are held to today's verdict.
    const wasIllFormed = sidesOf(question.relation).mayBeIllFormed && hasRecursivePayloads(question.left);
    if (truthOf(question) !== expected && !(wasIllFormed && !expected))
      throw error(`the case "${id}" expects ${expected}, but the right verdict is ${!expected}`);
  }
  return cases;
}

function obstacleToQuestion(given: Question, checker: CheckerUnderTest): string | undefined {
  const { relations, variance, optedIn } = checker;
  if (!relations.includes(given.relation))
    return `it is about ${given.relation}, which is not among the checker's relations`;
  const unasked = OPT_IN_FEATURES.filter(
    (feature) => !optedIn.includes(feature) && featuresOf(given).includes(feature),
  );
  if (unasked.length > 0)
    return `it has ${unasked.join(' and ')}; if the checker takes them, add --with ${unasked.join(',')}`;
  const question = questionOf(given.relation, given, variance);
  // Renaming a feature away would make it another case.
  const { obstacle } = admission(checker, question, []);
  if (obstacle || varianceOf(question) === varianceOf(given)) return obstacle;
  return truthOf(question) === truthOf(given)
    ? undefined
    : `its verdict is for the variance ${varianceOf(given)}, and differs under the checker's, ${varianceOf(question)}`;
}

/** Why the checker cannot be asked this case, if it cannot. */
export const obstacleTo = ({ questions }: CorpusCase, checker: CheckerUnderTest): string | undefined =>
  questions
    .slice(checker.transport.keepsState ? 0 : -1)
    .map((question) => obstacleToQuestion(question, checker))
    .find((obstacle) => obstacle !== undefined);

export const NOT_REACHED = 'the run ended before it';

export const unaskedResult = (
  { id, questions }: CorpusCase,
  checker: string,
  detail: string,
): OwnCaseResult => ({
  checker,
  relation: questions[0].relation,
  id,
  status: 'unasked',
  detail,
});

/** The judgement of one question of a case, and whether the baseline lists it as failing so. */
export type ListedJudgement = AnswerJudgement & { readonly isListed: boolean };

/** What became of a case, from the answers to its questions. */
export function ownCaseStatus(
  judgements: readonly ListedJudgement[],
): Pick<OwnCaseResult, 'status' | 'detail'> {
  const wrong = judgements.filter(({ status }) => status !== 'passed');
  const worst = wrong.find(({ status, isListed }) => status === 'failed' && !isListed) ?? wrong.at(-1);
  if (!worst) return { status: 'passed', detail: undefined };
  const detail = `it ${describeAnswer(worst.answer)}`;
  if (worst.status !== 'failed') return { status: 'unasked', detail };
  return { status: worst.isListed ? 'known' : 'failed', detail };
}
