/** The shortest run of questions that makes a checker fail on one that it gets right alone. */
import { followUps } from '../../generators/sequences';
import { shrinkQuestion } from '../../relations/operations/shrink';
import { sidesOf } from '../../relations/table';
import { messagesIn } from '../../shrinking/order';
import { halvings } from '../../shrinking/pass';
import { sum } from '../../spec/lists';
import type { Question } from '../../spec/question';
import type { CheckerClient } from '../run/client';

/** Each trial takes a fresh process. */
const TRIALS = 400;

/** Undefined if the whole history does not bring the failure back. The failing question is last. */
export async function shortestSequence(
  client: CheckerClient,
  history: readonly Question[],
  last: Question,
  endsAt: number,
  waitMs: number,
): Promise<Question[] | undefined> {
  let trials = 0;
  const mayContinue = (): boolean => trials < TRIALS && performance.now() < endsAt;
  async function showsIt(questions: readonly (Question | undefined)[]): Promise<boolean> {
    trials++;
    const admitted = questions.map((question) => question && client.admit(question));
    return (
      !admitted.includes(undefined) &&
      (await client.askLast(admitted as Question[], waitMs)).status === 'failed'
    );
  }
  const passesAlone = async (question: Question): Promise<boolean> => !(await showsIt([question]));

  let earlier = history.slice(-1);
  while (!(await showsIt([...earlier, last]))) {
    if (earlier.length === history.length || !mayContinue()) return undefined;
    earlier = history.slice(-4 * earlier.length);
  }
  for (const stride of halvings(earlier.length)) {
    for (let start = 0; start < earlier.length && earlier.length > 1 && mayContinue();) {
      const fewer = earlier.toSpliced(start, stride);
      if (fewer.length > 0 && (await showsIt([...fewer, last]))) earlier = fewer;
      else start += stride;
    }
  }

  let best = [...earlier, last];
  // A stale entry is hit only while the two questions stay related, so the second is derived from the first.
  async function breaksALaterOne(first: Question): Promise<boolean> {
    const others = [first, ...followUps(first, sidesOf(first.relation))].flatMap(
      (question) => client.admit(question) ?? [],
    );
    trials++;
    const judgements = await client.askAll(others, waitMs);
    const later = others.find((_, index) => index > 0 && judgements[index].status === 'failed');
    if (!later || sum([first, later], messagesIn) > sum(best, messagesIn)) return false;
    if (!(await showsIt([first, later])) || !(await passesAlone(later))) return false;
    best = [first, later];
    return true;
  }
  if (best.length === 2 && (await breaksALaterOne(best[0])))
    await shrinkQuestion(best[0], breaksALaterOne, { quick: true, mayContinue });
  for (let index = 0; index < best.length && best.length <= 4; index++) {
    const keeps = async (question: Question): Promise<boolean> =>
      (await showsIt(best.with(index, question))) && (index < best.length - 1 || passesAlone(question));
    best = best.with(index, await shrinkQuestion(best[index], keeps, { quick: true, mayContinue }));
  }
  return best.map((question) => client.admit(question) as Question);
}
