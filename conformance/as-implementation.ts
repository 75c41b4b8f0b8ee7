/** Puts an outside checker where the bundled ones stand in the claims. */
import type { Implementation } from '../properties/claims/panel';
import type { Question } from '../spec/question';
import { DEFAULT_VARIANCE, questionOf, varianceOf } from '../spec/question';
import { hasPayloads } from '../spec/traversal';
import { Probe } from './findings/probe';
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
  const probe = new Probe(client);
  async function decide(question: Question): Promise<boolean | undefined> {
    const carries = hasPayloads(question.left) || hasPayloads(question.right);
    if (carries && varianceOf(question) !== (variance ?? DEFAULT_VARIANCE)) return undefined;
    const judgement = await probe.judge(questionOf(question.relation, question, variance));
    if (judgement?.status === 'failed') return !judgement.expected;
    return judgement?.status === 'passed' ? judgement.expected : undefined;
  }
  try {
    return await work({ name, relations, decide });
  } finally {
    probe.close();
  }
}
