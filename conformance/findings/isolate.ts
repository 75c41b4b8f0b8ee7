/** From one failure to a group: confirmed in a new process, shrunk, and diagnosed. */
import { times } from '../../spec/lists';
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import type { TimedJudgement } from '../run/client';
import { unlessInterrupted } from '../run/client';
import type { Cause } from './cause';
import { couldCause, isOfLoops, isOfNames, isSameCause } from './cause';
import { clueTo } from './clue';
import { diagnose, likeliestCause, needs, suspectIn } from './diagnose';
import type { Experiments } from './experiments';
import { smallestOf, unshrunk } from './experiments';
import type { Failure, Group } from './group';
import { groupOf } from './group';
import { byChance, TRIES, withHistory } from './unstable';

/** An answer that takes longer is asked for only twice more. */
const SLOW_MS = 700;

export interface IsolationOptions {
  /** For each stage of shrinking. */
  readonly questions: number;
  readonly seconds: number;
  /** There is no use in shrinking on once a failure shows one of these causes. */
  readonly found?: readonly Cause[];
  /** A failure that lacks what one of these needs must not gain it, or it could slip into that fault. */
  readonly avoided?: readonly Cause[];
}

/** After an interruption, the group has the smallest question so far and no cause. */
export async function isolate(
  failure: Failure,
  experiments: Experiments,
  { questions, seconds, found = [], avoided = [] }: IsolationOptions,
): Promise<Group> {
  const { client } = experiments;
  const { timeout } = client.checker;
  const isHang = isLate(failure.answer);
  const endsAt = client.clock.now() + 1000 * seconds;
  const isFound = (cause: Cause): boolean => found.some((other) => isSameCause(other, cause));
  let shrunk = unshrunk(failure.question);
  let { answer } = failure;

  function askAgain(): Promise<TimedJudgement[]> {
    const isSlow = client.isCostly(answer) || failure.ms > SLOW_MS;
    const repeats = times(isHang ? 1 : isSlow ? 2 : TRIES, () => failure.question);
    return experiments.judgeAfresh(repeats, isHang ? experiments.waitMs : timeout);
  }

  /** A smaller question must need the cause `held`, and must lack what `like` lacks of the avoided causes. */
  async function shrink(quick: boolean, like: Question, held?: Cause): Promise<void> {
    const absent = avoided.filter((cause) => !couldCause(cause, like));
    const keeps = async (question: Question): Promise<boolean> =>
      (await experiments.stillFails(question)) &&
      !absent.some((cause) => couldCause(cause, question)) &&
      (!held || needs(held, question, experiments));
    // Half of the time for a hang is kept for asking with the whole timeout.
    const keptMs = isHang && experiments.waitMs < timeout ? 500 * seconds : 0;
    shrunk = await experiments.shrink(shrunk, keeps, { questions, endsAt: endsAt - keptMs }, quick);
  }

  /** Experiments share a process and have a short wait. This goes back, by halving, to the last question that fails without either. */
  async function confirm(): Promise<void> {
    const { trail } = shrunk;
    let [fails, passes] = [0, trail.length];
    for (let at = passes - 1; at > fails; at = client.clock.now() < endsAt ? (fails + passes) >> 1 : 0) {
      const [judgement] = await experiments.judgeAfresh([trail[at]], timeout);
      if (experiments.isSameFailure(judgement)) [fails, answer] = [at, judgement.answer];
      else passes = at;
    }
    if (fails < trail.length - 1) shrunk = { trail: trail.slice(0, fails + 1), complete: false };
  }

  async function run(): Promise<Group> {
    const { question } = failure;
    const repeats = await askAgain();
    if (!repeats.every((repeat) => experiments.isSameFailure(repeat))) {
      if (isFound({ type: 'chance' })) return groupOf(failure, { type: 'chance' });
      const cameAgain = repeats.some(({ status }) => status === 'failed');
      const group = cameAgain ? undefined : await withHistory(failure, experiments, { questions, endsAt });
      return group ?? byChance(failure, experiments, { questions, endsAt });
    }
    if (!isHang) answer = repeats[0].answer;

    // A failure is first held to what it seems to need, so that it does not slip into a commoner fault.
    // Renaming seldom cures one by luck. Other changes often do, so after those it is let go.
    const likeliest = likeliestCause(question, await suspectIn(question, experiments, true));
    const isHeld = await needs(likeliest, question, experiments);
    if (isHeld) await shrink(true, question, likeliest);
    if (!isHeld || !isOfNames(likeliest)) await shrink(true, question);

    const first = await diagnose(smallestOf(shrunk), experiments);
    if (isFound(first)) return groupOf(failure, first);
    // A loop often only saves messages, and a search may find a smaller failure without one.
    const isFree = isOfLoops(first) || (avoided.length === 0 && !isOfNames(first));
    if (!isHang) await shrink(false, smallestOf(shrunk), isFree ? undefined : first);
    const reached = smallestOf(shrunk);
    await confirm();
    if (isHang && smallestOf(shrunk) !== reached) {
      // The checker was only slow on the way down, which the short wait took for a hang.
      experiments.waitMs = timeout;
      await shrink(true, question);
      experiments.turnTo(failure);
    }

    const [smallest, fullyShrunk] = [smallestOf(shrunk), shrunk.complete];
    const cause = await diagnose(smallest, experiments);
    const clue = await clueTo(cause, shrunk, { ...failure, answer }, experiments);
    return groupOf(failure, cause, { questions: [smallest], fullyShrunk, answer, clue });
  }

  experiments.turnTo(failure);
  const group = await run().catch(unlessInterrupted);
  // Only a question that was seen to fail with the whole timeout may be shown as a hang.
  return group ?? groupOf(failure, { type: 'unexamined' }, isHang ? {} : { questions: [smallestOf(shrunk)] });
}
