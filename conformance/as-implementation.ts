/** Puts outside checkers where the bundled ones stand in the claims. */
import type { DeclaredImplementation } from '../checkers/checker';
import { featuresOf } from '../relations/operations/features';
import { questionOf } from '../relations/table';
import type { Question } from '../spec/question';
import { DEFAULT_VARIANCE, pairHasPayloads, varianceOf } from '../spec/question';
import type { CheckerClient, TimedJudgement } from './run/client';
import { describeAnswer } from './run/judge';
import { RememberingProcess } from './run/remembering-process';
import { checkRelations } from './run/setup';

/** Any fault of the checker counts as a wrong verdict. Its processes end with the client's signal. */
export async function asImplementation(client: CheckerClient): Promise<DeclaredImplementation> {
  const { name, variance, declared } = client.checker;
  const relations = [...(await checkRelations(client))].flatMap(([relation, { supported }]) =>
    supported ? [relation] : [],
  );
  const instance = new RememberingProcess(client);
  function asSent(question: Question): Question | undefined {
    const hasOtherVariance =
      pairHasPayloads(question) && varianceOf(question) !== (variance ?? DEFAULT_VARIANCE);
    return hasOtherVariance ? undefined : client.admit(questionOf(question.relation, question, variance));
  }
  async function judged(question: Question): Promise<TimedJudgement | undefined> {
    const sent = asSent(question);
    return sent && instance.judge(sent);
  }
  return {
    name,
    relations,
    allowUndecided: declared.allowUndecided,
    async decide(question) {
      const judgement = await judged(question);
      if (judgement?.status === 'failed') return !judgement.expected;
      return judgement?.status === 'passed' ? judgement.expected : undefined;
    },
    // As in a run of `test`.
    excuses(question) {
      const sent = asSent(question);
      return !sent || declared.soundOnly || featuresOf(sent).length > 0;
    },
    async describe(question) {
      const judgement = await judged(question);
      return judgement && describeAnswer(judgement.answer);
    },
  };
}
