/** From one failure to a group: confirmed in a new process, shrunk, and diagnosed. */
import { times } from '../../spec/lists';
import type { Question } from '../../spec/question';
import { isLate } from '../connect/connection';
import type { TimedJudgement } from '../run/client';
import { unlessInterrupted } from '../run/client';
import { causeInTheCall } from '../run/other-way';
import type { Cause } from './cause';
import {
  couldCause,
  diagnose,
  isOfLoops,
  isOfNames,
  isSameCause,
  isUnstable,
  needsCause,
  suspectIn,
} from './cause';
import { clueTo, namesThatMatter } from './clue';
import type { Experiments, Shrunk } from './experiments';
import { smallestOf } from './experiments';
import type { Clue, Failure, Group } from './group';
import { groupOf } from './group';
import { TRAITS } from './traits';
import { isolateUnstable, TRIES } from './unstable';

/** An answer that takes longer is asked for only twice more. */
const SLOW_MS = 200;

const NAME_ADVICE = 'if the checker is not meant to take such a name, say so under names in the config';

export interface IsolationOptions {
  readonly experiments: Experiments;
  /** For each stage of shrinking. */
  readonly questions: number;
  readonly seconds: number;
  /** The causes that have a finding already. Shrinking keeps away from them, and stops once it ends at one. */
  readonly found?: readonly Cause[];
}

type Test = (question: Question) => boolean | Promise<boolean>;

class Isolator {
  private shrunk: Shrunk;
  /** The answer to the last question that failed in a new process. */
  private confirmed: TimedJudgement;
  private readonly experiments: Experiments;
  private readonly found: readonly Cause[];
  private readonly endsAt: number;
  private readonly isHang: boolean;

  constructor(
    private readonly failure: Failure,
    private readonly options: IsolationOptions,
  ) {
    this.shrunk = { trail: [failure.question], complete: false };
    this.confirmed = failure;
    this.experiments = options.experiments;
    this.found = options.found ?? [];
    this.endsAt = performance.now() + 1000 * options.seconds;
    this.isHang = isLate(failure.answer);
  }

  private get smallest(): Question {
    return smallestOf(this.shrunk);
  }

  async run(): Promise<Group> {
    const { failure, experiments, found, endsAt } = this;
    const repeats = await this.askAgain();
    if (!repeats.every((repeat) => experiments.isSameFailure(repeat))) {
      const budget = { questions: this.options.questions, endsAt };
      if (found.some(isUnstable)) return groupOf(failure, { type: 'chance' }, { kind: 'unstable' });
      return isolateUnstable(failure, repeats, experiments, budget);
    }
    [this.confirmed] = repeats;

    // A failure is first held to what it seems to need, so that it does not slip into a commoner fault.
    // Renaming seldom cures one by luck. Other changes often do, so then it is let go.
    const suspect = await suspectIn(failure.question, experiments);
    const isHeld = suspect && (await needsCause(suspect, failure.question, experiments));
    const isApart = this.apartFromFound();
    if (isHeld) await this.shrink(true, isApart, (question) => needsCause(suspect, question, experiments));
    if (!isHeld || !isOfNames(suspect)) await this.shrink(true, isApart);

    const first = await diagnose(this.smallest, experiments);
    if (found.some((cause) => isSameCause(cause, first))) return groupOf(failure, first);
    // A loop often only saves messages, and a search may find a smaller failure without one.
    const isFree = isOfLoops(first) || (found.length === 0 && !isOfNames(first));
    const keepsCause: Test = (question) => isFree || needsCause(first, question, experiments);
    if (!this.isHang) await this.shrink(false, this.apartFromFound(), keepsCause);
    if (!(await this.confirm()) && this.isHang) {
      // The checker is slow on the way down, and a short wait took that for a hang.
      experiments.waitMs = experiments.client.checker.timeout;
      await this.shrink(true, isApart);
    }

    const { smallest, shrunk, confirmed } = this;
    const cause = await diagnose(smallest, experiments);
    const clue = await this.clue(cause);
    const { answer } = confirmed;
    return groupOf(failure, cause, { questions: [smallest], fullyShrunk: shrunk.complete, answer, clue });
  }

  /** Only a question that was seen to fail with the whole timeout may be shown as a hang. */
  soFar(): Group {
    return groupOf(this.failure, { type: 'unexamined' }, this.isHang ? {} : { questions: [this.smallest] });
  }

  private async askAgain(): Promise<TimedJudgement[]> {
    const { failure, experiments, isHang } = this;
    const { client, waitMs } = experiments;
    const isSlow = client.isCostly(failure.answer) || failure.ms > SLOW_MS + client.speed.startUpMs;
    const questions = times(isHang ? 1 : isSlow ? 2 : TRIES, () => failure.question);
    const repeats = await experiments.judgeAfresh(questions, isHang ? waitMs : client.checker.timeout);
    return isHang && experiments.isSameFailure(repeats[0]) ? [failure] : repeats;
  }

  /** A test that a question has nothing for a found cause that the smallest so far lacks. */
  private apartFromFound(): Test {
    const absent = this.found.filter((cause) => !couldCause(cause, this.smallest));
    return (question) => !absent.some((cause) => couldCause(cause, question));
  }

  private async shrink(quick: boolean, isApart: Test, keepsCause: Test = () => true): Promise<void> {
    const { experiments, options } = this;
    // Half of the time for a hang is kept for asking with the whole timeout.
    const isShortWait = this.isHang && experiments.waitMs < experiments.client.checker.timeout;
    const endsAt = this.endsAt - (isShortWait ? 500 * options.seconds : 0);
    const mayContinue = experiments.within({ questions: options.questions, endsAt });
    const keeps = async (question: Question): Promise<boolean> =>
      (await experiments.stillFails(question)) && (await isApart(question)) && keepsCause(question);
    this.shrunk = await experiments.shrink(this.shrunk, keeps, { quick, mayContinue });
  }

  /**
   * Experiments share a process and have a short wait. This finds, by halving, the last question on the trail that
   * fails without either, and says whether that is the smallest.
   */
  private async confirm(): Promise<boolean> {
    const { experiments, shrunk } = this;
    let [fails, passes] = [0, shrunk.trail.length];
    for (let at = passes - 1; at > fails; at = performance.now() < this.endsAt ? (fails + passes) >> 1 : 0) {
      const [judgement] = await experiments.judgeAfresh(
        [shrunk.trail[at]],
        experiments.client.checker.timeout,
      );
      if (experiments.isSameFailure(judgement)) [fails, this.confirmed] = [at, judgement];
      else passes = at;
    }
    if (fails === shrunk.trail.length - 1) return true;
    this.shrunk = { trail: shrunk.trail.slice(0, fails + 1), complete: false };
    return false;
  }

  private async clue(cause: Cause): Promise<Clue> {
    const { failure, experiments, smallest, shrunk, confirmed } = this;
    const inTheCall = await causeInTheCall(experiments.client, [smallest]);
    if (inTheCall) return { essentials: [], advice: inTheCall };
    const clue = await clueTo(smallest, cause, experiments, shrunk.complete);
    const kind = cause.type === 'trait' && TRAITS[cause.trait].names;
    if (!kind) return clue;

    const own = new Set(failure.isOwn ? kind.namesIn(failure.question) : []);
    const inOwnNames = shrunk.trail.findLast((question) =>
      kind.namesIn(question).every((name) => own.has(name)),
    );
    const given =
      inOwnNames && inOwnNames !== smallest && (await namesThatMatter(inOwnNames, kind, experiments));
    const ofGiven =
      given && given.text ? [`before the names were made plainer, it mattered that ${given.text}`] : [];
    // A name that is misread, and not turned down, can as well make a type that unfolds for ever.
    const mayBeASyntaxError = ['error', 'unreadable', 'crash', 'bug'].includes(confirmed.answer.type);
    const advice = mayBeASyntaxError ? NAME_ADVICE : undefined;
    return { ...clue, essentials: [...clue.essentials, ...ofGiven], advice };
  }
}

/** After an interruption, the group has the smallest question so far and no cause. */
export async function isolate(failure: Failure, options: IsolationOptions): Promise<Group> {
  const isolator = new Isolator(failure, options);
  options.experiments.turnTo(failure);
  return (await isolator.run().catch(unlessInterrupted)) ?? isolator.soFar();
}
