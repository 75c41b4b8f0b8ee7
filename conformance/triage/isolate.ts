/** From one failure to one fault: confirmed in a fresh process, shrunk, and diagnosed. */
import { times } from '../../properties/dice';
import type { Question } from '../../spec/question';
import type { Examiner } from '../examiner';
import { Interrupted } from '../examiner';
import type { Outcome } from '../judge';
import { costAWait, isDear } from '../judge';
import type { Diagnosis } from './diagnose';
import { diagnose, NEEDS_HISTORY, unexamined, VARIES } from './diagnose';
import type { Failure, Fault } from './finding';
import { faultOf } from './finding';
import type { Keeps, Lab, ShrinkBudget, Shrunk } from './lab';
import { shortestSequence } from './sequence';

/** A checker that answers at random slips on one of these with near certainty. */
const CONFIRMATIONS = 8;

export interface Isolation {
  readonly examiner: Examiner;
  readonly lab: Lab;
  readonly budget: ShrinkBudget;
  /** Causes that have a finding already. */
  readonly knownCauses?: readonly string[];
  /** What a smaller failing question must keep, so that a new fault does not slip into a known one. */
  readonly guards?: { readonly strict: Keeps; readonly loose: Keeps };
}

class Isolator {
  private shrunk: Shrunk;

  constructor(
    private failure: Failure,
    private readonly isolation: Isolation,
  ) {
    this.shrunk = { question: failure.question, trail: [], complete: false };
  }

  private get waited(): boolean {
    return costAWait(this.failure.outcome.answer);
  }

  async run(): Promise<Fault | undefined> {
    const { examiner } = this.isolation;
    const began = performance.now();
    const outcome = await examiner.afresh([this.failure.question], examiner.patienceMs);
    if (outcome.kind) {
      this.failure = { ...this.failure, outcome, kind: outcome.kind };
      return this.alone();
    }
    const isMerelySlow = this.waited && performance.now() - began > examiner.patienceMs / 2;
    return isMerelySlow ? undefined : this.notAlone();
  }

  private async alone(): Promise<Fault | undefined> {
    const { failure, isolation } = this;
    const { examiner, knownCauses = [], guards } = isolation;
    let guard = guards?.strict;
    let diagnosis = await this.shrink(guard, true);
    if (guards && diagnosis.isTentative && !knownCauses.includes(diagnosis.cause))
      diagnosis = await this.shrink((guard = guards.loose), true);
    if (knownCauses.includes(diagnosis.cause)) return faultOf(failure, diagnosis);
    if (!this.waited) await this.shrink(guard, false);

    let outcome = await examiner.afresh([this.shrunk.question]);
    if (outcome.kind !== failure.kind) {
      if (!(await this.failsAfresh(failure.question))) return this.waited ? undefined : this.notAlone();
      outcome = await this.retreat();
    }
    const { question, complete } = this.shrunk;
    const found = { questions: [question], fullyShrunk: complete };
    if (!this.waited && !(await this.isSteady(outcome)))
      return faultOf(failure, VARIES, { ...found, kind: 'unstable' });
    return faultOf(failure, await diagnose(question, failure.kind, isolation.lab.fails), {
      ...found,
      outcome,
    });
  }

  /** A timeout is not certain without a second look. */
  whenInterrupted(): Fault | undefined {
    const { failure, isolation, shrunk } = this;
    if (this.waited || isolation.knownCauses?.length) return undefined;
    return faultOf(failure, unexamined(failure.kind), { questions: [shrunk.question] });
  }

  private async failsAfresh(question: Question): Promise<boolean> {
    const { examiner } = this.isolation;
    return (await examiner.afresh([examiner.admit(question) as Question])).kind === this.failure.kind;
  }

  private async shrink(keeps: Keeps | undefined, quick: boolean): Promise<Diagnosis> {
    const { lab, budget } = this.isolation;
    const { question, trail, complete } = await lab.shrink(
      this.shrunk.question,
      this.failure.kind,
      { ...budget, quick },
      keeps,
    );
    // The last stage is a search without a natural end, so running out in it is not being cut short.
    this.shrunk = {
      question,
      trail: [...this.shrunk.trail, ...trail],
      complete: complete || (!quick && this.shrunk.complete),
    };
    return diagnose(question, this.failure.kind, lab.fails);
  }

  /** The lab's process had a past, or too little patience. Goes back to what fails in a fresh one. */
  private async retreat(): Promise<Outcome> {
    const { failure, isolation } = this;
    const { trail } = this.shrunk;
    let [good, bad] = [-1, trail.length - 1];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      if (await this.failsAfresh(trail[middle])) good = middle;
      else bad = middle;
    }
    this.shrunk = { question: trail[good] ?? failure.question, trail: [], complete: false };
    if (this.waited) return failure.outcome;
    await this.shrink((question) => this.failsAfresh(question), true);
    return isolation.examiner.afresh([this.shrunk.question]);
  }

  private async isSteady({ kind, answer }: Outcome): Promise<boolean> {
    const { examiner } = this.isolation;
    // Restarts are dear, and a checker that dies at random does not do so twice on one tiny question.
    const count = isDear(answer, examiner.subject.transport.keepsState) ? 2 : CONFIRMATIONS;
    const repeats = await examiner.inSequence(
      times(count, () => this.shrunk.question),
      examiner.subject.timeout,
    );
    return kind === this.failure.kind && repeats.every((repeat) => repeat.kind === kind);
  }

  private async notAlone(): Promise<Fault | undefined> {
    const { failure, isolation } = this;
    const { examiner, budget, knownCauses } = isolation;
    if (knownCauses?.includes(VARIES.cause)) return faultOf(failure, VARIES);
    const history = failure.history();
    const questions =
      history.length > 0 && (await shortestSequence(examiner, history, failure.question, budget.seconds));
    let outcome: Outcome | undefined;
    for (let count = 0; questions && count < (this.waited ? 1 : 3) && (count === 0 || outcome?.kind); count++)
      outcome = await examiner.afresh(questions);
    if (questions && outcome?.kind)
      return faultOf(failure, NEEDS_HISTORY, { kind: 'unstable', questions, outcome, fullyShrunk: true });
    // A busy machine can make any checker late once; nothing makes a right one wrong once.
    return this.waited ? undefined : faultOf(failure, VARIES, { kind: 'unstable' });
  }
}

/** Undefined if the failure turns out to be no fault: the checker was merely slow. */
export async function isolate(failure: Failure, isolation: Isolation): Promise<Fault | undefined> {
  const isolator = new Isolator(failure, isolation);
  try {
    return await isolator.run();
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    return isolator.whenInterrupted();
  }
}
