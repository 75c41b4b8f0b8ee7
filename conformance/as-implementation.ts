/** Puts an outside checker where the bundled ones stand in the claims. */
import type { Implementation } from '../properties/claims/panel';
import { truthOf } from '../properties/truth';
import { InputError } from '../spec/errors';
import type { Question, Relation } from '../spec/question';
import { DEFAULT_VARIANCE, questionOf, varianceOf } from '../spec/question';
import { hasPayloads } from '../spec/traversal';
import type { Examiner } from './examiner';
import { smokeTest } from './smoke';
import { Lab } from './triage/lab';

/** The implementation lives as long as `work` does. Any failure of the checker counts as a wrong verdict. */
export async function withImplementation<T>(
  examiner: Examiner,
  work: (implementation: Implementation) => Promise<T>,
): Promise<T> {
  const { name, relations: offered, variance } = examiner.subject;
  const relations: Relation[] = [];
  for (const relation of offered) if (await smokeTest(examiner, relation)) relations.push(relation);
  if (relations.length === 0)
    throw new InputError(`${name} refuses every question about ${offered.join(', ')}`);
  return examiner.session((ask) => {
    const lab = new Lab(examiner, (question) => ask(question, examiner.subject.timeout));
    async function decide(question: Question): Promise<boolean | undefined> {
      const carries = hasPayloads(question.left) || hasPayloads(question.right);
      if (carries && varianceOf(question) !== (variance ?? DEFAULT_VARIANCE)) return undefined;
      const fails = await lab.fails(questionOf(question.relation, question, variance));
      return fails === undefined ? undefined : fails !== truthOf(question);
    }
    return work({ name, relations, decide });
  });
}
