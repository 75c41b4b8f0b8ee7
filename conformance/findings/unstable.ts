/** A failure that does not come again each time: it needs the questions before it, or it comes by chance. */
import { followUps } from '../../generators/families/sequences';
import { shrinkSequence } from '../../relations/operations/shrink';
import { sidesOf } from '../../relations/table';
import { messagesIn } from '../../shrinking/order';
import type { Sequence } from '../../shrinking/sequences';
import { sum, times } from '../../spec/lists';
import type { Question } from '../../spec/question';
import { counted, number } from '../../spec/syntax/wording';
import { forTransport } from '../connect/connection';
import type { TimedJudgement } from '../run/client';
import type { Budget, Experiments } from './experiments';
import { smallestOf, unshrunk } from './experiments';
import type { Clue, Failure, Group } from './group';
import { groupOf } from './group';

/** A checker that answers at random passes one of so many tries with near certainty. */
export const TRIES = 8;
/** To see how often a question goes wrong, it is asked until it has done so this often, or has been asked `most` times. */
const COUNTING = { failures: 4, most: { served: 4096, executed: 256 } };
/** A replay asks often enough to expect this many failures. The rate is an estimate, so the margin is wide. */
const REPLAY_MARGIN = 20;
const JOBS_ADVICE = 'if its processes share a scratch file, run it with --jobs 1';
const HISTORY: Clue = {
  condition: 'other questions were asked before',
  essentials: ['gets it right alone in a fresh process, and wrong only after the earlier questions'],
};

/** The shortest and plainest sequence that was found, of which the last fails as `failure` did, and passes alone. */
async function shortestSequence(
  failure: Failure,
  experiments: Experiments,
  budget: Budget,
): Promise<Sequence | undefined> {
  const { client } = experiments;
  const admitted = (sequence: Sequence): Sequence => sequence.flatMap((one) => client.admit(one) ?? []);
  const failsLast = async (sequence: Sequence): Promise<boolean> =>
    experiments.isSameFailure((await experiments.judgeAfresh(sequence)).at(-1));
  let sequence: Sequence = [];
  /** If the candidate shows the failure, it becomes the sequence. */
  async function showsIt(candidate: Sequence): Promise<boolean> {
    const asked = admitted(candidate);
    if (asked.length < Math.max(2, candidate.length) || !(await failsLast(asked))) return false;
    if (candidate.at(-1) !== failure.question && (await failsLast(asked.slice(-1)))) return false;
    sequence = asked;
    return true;
  }
  // A stale entry is hit only while two questions stay related, so the second is derived from the first.
  async function spoilsALaterOne(first: Question): Promise<boolean> {
    const related = admitted([first, ...followUps(first, sidesOf(first.relation))]);
    const judgements = await experiments.judgeAfresh(related);
    const later = related.find((_, index) => index > 0 && judgements[index].kind === failure.kind);
    return !!later && sum([first, later], messagesIn) <= sum(sequence, messagesIn) && showsIt([first, later]);
  }

  const history = failure.history();
  const mayContinue = experiments.within(budget);
  for (let length = 1; sequence.length === 0; length *= 4) {
    if (length >= 4 * history.length || (length > 1 && !mayContinue())) return undefined;
    await showsIt([...history.slice(-length).map((recall) => recall()), failure.question]);
  }
  await shrinkSequence(sequence, showsIt, () => sequence.length > 2 && mayContinue());
  if (sequence.length > 2) return sequence;
  const isSmall = sum(sequence, messagesIn) < 12;
  if (await spoilsALaterOne(sequence[0]))
    await experiments.shrink(unshrunk(sequence[0]), spoilsALaterOne, budget, isSmall);
  await shrinkSequence(sequence, showsIt, experiments.within({ ...budget, questions: budget.questions / 4 }));
  return sequence;
}

/** Undefined if the earlier questions do not always bring the failure back. */
export async function withHistory(
  failure: Failure,
  experiments: Experiments,
  budget: Budget,
): Promise<Group | undefined> {
  const { client } = experiments;
  const questions = await shortestSequence(failure, experiments, budget);
  if (!questions) return undefined;
  let last: TimedJudgement = failure;
  for (let count = client.isCostly(failure.answer) ? 1 : TRIES; count > 0; count--) {
    [last] = (await experiments.judgeAfresh(questions, client.checker.timeout)).slice(-1);
    if (last.status !== 'failed') return undefined;
  }
  const fullyShrunk = experiments.client.clock.now() < budget.endsAt;
  return groupOf(
    failure,
    { type: 'history' },
    { questions, answer: last.answer, clue: HISTORY, fullyShrunk },
  );
}

export async function byChance(failure: Failure, experiments: Experiments, budget: Budget): Promise<Group> {
  const { client } = experiments;
  async function failuresIn(count: number, candidate: Question): Promise<TimedJudgement[]> {
    const question = client.admit(candidate);
    experiments.cost += count;
    const judgements = question ? await experiments.judgeAfresh(times(count, () => question)) : [];
    return judgements.filter((judgement) => experiments.isSameFailure(judgement));
  }
  const sometimesFails = async (question: Question): Promise<boolean> =>
    ![0, TRIES].includes((await failuresIn(TRIES, question)).length);
  const firstHalf = { ...budget, endsAt: (experiments.client.clock.now() + budget.endsAt) / 2 };
  const shrunk = await experiments.shrink(unshrunk(failure.question), sometimesFails, firstHalf);

  const questions = [smallestOf(shrunk)];
  const most = forTransport(client.checker.transport, COUNTING.most);
  let [asked, failures] = [TRIES, await failuresIn(TRIES, questions[0])];
  for (
    ;
    failures.length < COUNTING.failures && asked < most && experiments.client.clock.now() < budget.endsAt;
    asked *= 2
  )
    failures = [...failures, ...(await failuresIn(asked, questions[0]))];
  const seen = `asked again ${number(asked)} times, it gave ${counted(failures.length, 'wrong answer')}`;
  const clue = { essentials: [seen], advice: client.checker.transport.watchSharedFiles && JOBS_ADVICE };
  const repeat = Math.ceil((REPLAY_MARGIN * asked) / failures.length);
  const found = failures[0] && { questions, answer: failures[0].answer, fullyShrunk: shrunk.complete };
  return groupOf(failure, { type: 'chance' }, { clue, repeat, ...found });
}
