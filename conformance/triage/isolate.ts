/** From one failure to one fault: confirmed in a fresh process, shrunk, and diagnosed. */
import type { Question } from '../../spec/question';
import type { Examiner } from '../examiner';
import { Interrupted } from '../examiner';
import type { Outcome } from '../judge';
import { costAWait } from '../judge';
import type { Diagnosis } from './diagnose';
import { diagnose } from './diagnose';
import type { Failure, Fault } from './finding';
import type { Lab, Shrunk } from './lab';
import { shortestSequence } from './sequence';

/** A checker that answers at random passes one of these with near certainty. */
const CONFIRMATIONS = 8;

export interface Isolation {
  readonly examiner: Examiner;
  readonly lab: Lab;
  /** The most questions, and seconds, for one round of shrinking. */
  readonly questions: number;
  readonly seconds: number;
  /** What a smaller failing question must keep, so that one fault does not slip into another. */
  readonly keeps?: (question: Question) => boolean | Promise<boolean>;
  /** Causes that need no second, thorough look. */
  readonly knownCauses?: readonly string[];
}

const unstable = (essential: string): Diagnosis => ({ cause: 'unstable', essentials: [essential], couldExplain: () => false });
export const NEEDS_HISTORY = unstable('passes alone in a fresh process: it fails only after the earlier questions');
const VARIES = unstable('the same question does not always get the same answer');

export function faultOf(failure: Failure, diagnosis: Diagnosis, changes: Partial<Fault> = {}): Fault {
  const { question, kind, outcome, origin } = failure;
  return { ...diagnosis, questions: [question], kind, outcome, origin, fullyShrunk: false, occurrences: 1, ...changes };
}

/** For a failure that there was no time to look into. */
export const unexamined = (failure: Failure): Diagnosis => ({
  cause: `${failure.kind}:unexamined`,
  essentials: [],
  couldExplain: () => false,
});

async function notAlone(failure: Failure, { examiner, seconds, knownCauses }: Isolation): Promise<Fault | undefined> {
  if (knownCauses?.includes('unstable')) return faultOf(failure, VARIES);
  const history = failure.history();
  const questions = history.length > 0 ? await shortestSequence(examiner, history, failure.question, seconds) : undefined;
  if (questions) {
    const repeats = [await examiner.afresh(questions), await examiner.afresh(questions), await examiner.afresh(questions)];
    if (repeats.every(({ kind }) => kind))
      return faultOf(failure, NEEDS_HISTORY, { kind: 'unstable', questions, outcome: repeats[0], fullyShrunk: true });
  }
  // A busy machine can make any checker late once; nothing makes a right one wrong once.
  return costAWait(failure.outcome.answer) ? undefined : faultOf(failure, VARIES, { kind: 'unstable' });
}

/** Whether a fresh process agrees with itself about the question, time after time. */
async function isSteady(examiner: Examiner, question: Question, { kind, answer }: Outcome): Promise<boolean> {
  for (let count = 0; count < CONFIRMATIONS && !costAWait(answer); count++)
    if ((await examiner.afresh([question])).kind !== kind) return false;
  return true;
}

/** Undefined if the failure turns out to be no fault: the checker was merely slow. */
export async function isolate(failure: Failure, isolation: Isolation): Promise<Fault | undefined> {
  const { examiner, lab, questions, seconds, keeps = () => true, knownCauses = [] } = isolation;
  const { kind } = failure;
  const failsAfresh = async (question: Question, patienceMs = examiner.patienceMs): Promise<boolean> =>
    (await examiner.afresh([examiner.admit(question) as Question], patienceMs)).kind === kind;
  let shrunk: Shrunk = { question: failure.question, complete: false };
  try {
    const isSuspect = examiner.subject.transport.keepsState || costAWait(failure.outcome.answer);
    if (isSuspect && !(await failsAfresh(failure.question))) return await notAlone(failure, isolation);

    shrunk = await lab.shrink(failure.question, kind, { questions, seconds, quick: true }, keeps);
    const first = await diagnose(shrunk.question, kind, lab.fails);
    if (knownCauses.includes(first.cause)) return faultOf(failure, first);
    shrunk = await lab.shrink(shrunk.question, kind, { questions, seconds }, keeps);

    let outcome = await examiner.afresh([shrunk.question]);
    if (outcome.kind !== kind) {
      // The lab's process had a past, or too little patience. Go again, and believe only fresh processes.
      const slowly = examiner.subject.timeout;
      if (!(await failsAfresh(failure.question, slowly))) return await notAlone(failure, isolation);
      shrunk = await lab.shrink(failure.question, kind, { questions, seconds, quick: true }, (own) => failsAfresh(own, slowly));
      outcome = await examiner.afresh([shrunk.question]);
    }
    const found = { questions: [shrunk.question], fullyShrunk: shrunk.complete };
    if (outcome.kind !== kind || !(await isSteady(examiner, shrunk.question, outcome)))
      return faultOf(failure, VARIES, { ...found, kind: 'unstable' });
    return faultOf(failure, await diagnose(shrunk.question, kind, lab.fails), { ...found, outcome });
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    // Only a wrong verdict is certain without a second look.
    if (failure.outcome.answer.type !== 'verdict' || knownCauses.length > 0) return undefined;
    return faultOf(failure, unexamined(failure), { questions: [shrunk.question] });
  }
}
