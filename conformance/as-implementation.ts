/** Puts an outside checker where the bundled ones stand in the claims. */
import type { Implementation } from '../checkers/checker';
import { questionOf } from '../relations/table';
import type { Question } from '../spec/question';
import { DEFAULT_VARIANCE, pairHasPayloads, varianceOf } from '../spec/question';
import { ExperimentClient } from './findings/experiment-client';
import type { CheckerClient } from './run/client';
import { checkRelations } from './run/setup';

/** The implementation lives as long as `work` does. Any failure of the checker counts as a wrong verdict. */
export async function withImplementation<T>(
  client: CheckerClient,
  work: (implementation: Implementation) => Promise<T>,
): Promise<T> {
  const { name, variance } = client.checker;
  const relations = [...(await checkRelations(client))].flatMap(([relation, { supported }]) =>
    supported ? [relation] : [],
  );
  const experiments = new ExperimentClient(client);
  async function decide(question: Question): Promise<boolean | undefined> {
    if (pairHasPayloads(question) && varianceOf(question) !== (variance ?? DEFAULT_VARIANCE))
      return undefined;
    const judgement = await experiments.judge(questionOf(question.relation, question, variance));
    if (judgement?.status === 'failed') return !judgement.expected;
    return judgement?.status === 'passed' ? judgement.expected : undefined;
  }
  try {
    return await work({ name, relations, decide });
  } finally {
    experiments.close();
  }
}
