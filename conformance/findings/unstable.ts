/** A failure that does not come again each time: it needs the questions before it, or it comes by chance. */
import { followUps } from '../../generators/sequences';
import { shrinkSequence } from '../../relations/operations/shrink';
import { sidesOf } from '../../relations/table';
import { messagesIn } from '../../shrinking/order';
import type { Sequence } from '../../shrinking/sequences';
import { sum, times } from '../../spec/lists';
import type { Question } from '../../spec/question';
import { number } from '../../spec/syntax/wording';
import { forTransport } from '../connect/connection';
import type { TimedJudgement } from '../run/client';
import { prepared } from '../run/prepared';
import type { Experiments, ShrinkBudget } from './experiments';
import { smallestOf, unshrunk } from './experiments';
import type { Failure, Group } from './group';
import { groupOf } from './group';

/** A checker that answers at random passes one of so many tries with near certainty. */
export const TRIES = 8;
/** To see how often a question goes wrong, it is asked until it has done so this often, or has been asked `most` times. */
const COUNTING = { failures: 4, most: { served: 5000, executed: 200 } };
/** A replay asks so many times as often as one failure took, and then misses it about once in a million times. */
const REPLAY_MARGIN = 20;

/** The shortest and plainest sequence that was found, of which the last fails as `failure` did, and passes alone. */
async function shortestSequence(
  failure: Failure,
  experiments: Experiments,
  budget: ShrinkBudget,
): Promise<Sequence | undefined> {
  const { client } = experiments;
  const admitted = (sequence: Sequence): Sequence => sequence.flatMap((one) => client.admit(one) ?? []);
  const failsLast = async (sequence: Sequence): Promise<boolean> =>
    (await experiments.judgeAfresh(sequence)).at(-1)?.kind === failure.kind;
  const showsIt = async (candidate: Sequence): Promise<boolean> => {
    const sequence = admitted(candidate);
    if (sequence.length < Math.max(2, candidate.length) || !(await failsLast(sequence))) return false;
    return candidate.at(-1) === failure.question || !(await failsLast(sequence.slice(-1)));
  };

  const history = failure.history();
  const mayContinue = experiments.within(budget);
  let sequence: Sequence = [];
  for (let length = 1; !(await showsIt(sequence)); length *= 4) {
    if (sequence.length > history.length || (length > 1 && !mayContinue())) return undefined;
    sequence = [...history.slice(-length).map((recall) => recall()), failure.question];
  }
  sequence = await shrinkSequence(sequence, showsIt, mayContinue);
  if (sequence.length > 2) return admitted(sequence);

  // A stale entry is hit only while the two questions stay related, so the second is derived from the first.
  const spoilsALaterOne = async (first: Question): Promise<boolean> => {
    const related = admitted([first, ...followUps(first, sidesOf(first.relation))]);
    const judgements = await experiments.judgeAfresh(related);
    const later = related.find((_, index) => index > 0 && judgements[index].kind === failure.kind);
    const isBetter = later && sum([first, later], messagesIn) <= sum(sequence, messagesIn);
    if (!isBetter || !(await showsIt([first, later]))) return false;
    sequence = [first, later];
    return true;
  };
  if (mayContinue() && (await spoilsALaterOne(sequence[0]))) {
    const options = { quick: sum(sequence, messagesIn) < 10, mayContinue: experiments.within(budget) };
    await experiments.shrink(unshrunk(sequence[0]), spoilsALaterOne, options);
  }
  return admitted(sequence);
}

async function withHistory(
  failure: Failure,
  experiments: Experiments,
  budget: ShrinkBudget,
): Promise<Group | undefined> {
  const questions = await shortestSequence(failure, experiments, budget);
  if (!questions) return undefined;
  let last: TimedJudgement = failure;
  for (let count = experiments.client.isCostly(failure.answer) ? 1 : TRIES; count > 0; count--) {
    [last] = (await experiments.judgeAfresh(questions, experiments.client.checker.timeout)).slice(-1);
    if (last.status !== 'failed') return undefined;
  }
  const fullyShrunk = performance.now() < budget.endsAt;
  return groupOf(failure, { type: 'history' }, { questions, answer: last.answer, fullyShrunk });
}

async function byChance(failure: Failure, experiments: Experiments, budget: ShrinkBudget): Promise<Group> {
  const { client } = experiments;
  const sometimesFails = async (candidate: Question): Promise<boolean> => {
    const question = client.admit(candidate);
    experiments.cost += TRIES;
    const judgements = question ? await experiments.judgeAfresh(times(TRIES, () => question)) : [];
    const failures = judgements.filter(({ kind }) => kind === failure.kind).length;
    return failures > 0 && failures < TRIES;
  };
  const options = { quick: true, mayContinue: experiments.within(budget) };
  const shrunk = await experiments.shrink(unshrunk(failure.question), sometimesFails, options);

  const question = smallestOf(shrunk);
  const failures: TimedJudgement[] = [];
  let asked = 0;
  await client.withProcess(async (instance) => {
    const [most, one] = [forTransport(client.checker.transport, COUNTING.most), prepared(question)];
    const hasTime = (): boolean => asked < TRIES || performance.now() < budget.endsAt;
    for (; asked < most && failures.length < COUNTING.failures && hasTime(); asked++) {
      const judgement = await instance.ask(one, experiments.waitMs);
      if (judgement.status === 'failed') failures.push(judgement);
    }
  });
  const clue = {
    essentials: [`it went wrong ${failures.length} times when it was asked again ${number(asked)} times`],
    advice: 'if its processes share a scratch file, run it with --jobs 1',
  };
  const repeat = Math.ceil((REPLAY_MARGIN * asked) / failures.length);
  const shown = failures.length > 0 && {
    questions: [question],
    answer: failures[0].answer,
    fullyShrunk: shrunk.complete,
  };
  return groupOf(failure, { type: 'chance' }, { clue, repeat, ...shown });
}

/** `repeats` are the answers of a new process that was asked the failing question several times. */
export async function isolateUnstable(
  failure: Failure,
  repeats: readonly TimedJudgement[],
  experiments: Experiments,
  budget: ShrinkBudget,
): Promise<Group> {
  const cameAgain = repeats.some(({ status }) => status === 'failed');
  return (
    (cameAgain ? undefined : await withHistory(failure, experiments, budget)) ??
    byChance(failure, experiments, budget)
  );
}
