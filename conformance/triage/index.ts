/** Sorts a run's failures into faults: each new one is shrunk, and each old one only counted. */
import { featuresOf } from '../../properties/features';
import { messagesIn } from '../../properties/shrink/order';
import type { Question } from '../../spec/question';
import type { Examiner } from '../examiner';
import { Interrupted } from '../examiner';
import { costAWait } from '../judge';
import { diagnose, NEEDS_HISTORY, unexamined } from './diagnose';
import { EXPERIMENTS } from './experiments';
import type { Failure, Fault } from './finding';
import { faultOf } from './finding';
import { goesWithSpelling, guardsFor } from './guards';
import { isolate } from './isolate';
import { Lab } from './lab';
import { structuralCauses } from './structure';

/** In questions, so that what is found does not depend on the machine. */
const BUDGETS = {
  served: { shrink: 4000, round: 1500, freshProcess: 100 },
  executed: { shrink: 400, round: 60, freshProcess: 0 },
};
/** Past this, one hang stands for all. */
const MOST_WAITING_MS = 15_000;

export interface TriageOptions {
  readonly shrinkSeconds: number;
  readonly failFast: boolean;
}

const isPowerOf = (base: number, count: number): boolean =>
  count === 1 || (count % base === 0 && isPowerOf(base, count / base));

export class Triage {
  readonly faults: Fault[] = [];
  private readonly sightings = new Map<string, number>();
  private readonly budget: (typeof BUDGETS)['served'];

  constructor(
    private readonly examiner: Examiner,
    private readonly options: TriageOptions,
  ) {
    this.budget = examiner.subject.transport.keepsState ? BUDGETS.served : BUDGETS.executed;
  }

  get isDone(): boolean {
    return this.options.failFast && this.faults.some(({ known }) => !known);
  }

  /** Takes in an entry of the baseline, and says whether it still fails. */
  async adopt(questions: readonly Question[]): Promise<boolean> {
    const question = questions[questions.length - 1];
    const outcome = await this.examiner.afresh(questions);
    if (!outcome.kind) return false;
    const origin = { id: 'baseline', messages: messagesIn(question) };
    const failure = { question, kind: outcome.kind, outcome, origin, history: () => [] };
    const alone = questions.length === 1;
    const diagnosis = alone
      ? await this.inLab((lab) => diagnose(question, failure.kind, lab.fails))
      : NEEDS_HISTORY;
    const kind = alone ? outcome.kind : 'unstable';
    this.faults.push(
      faultOf(failure, diagnosis, { questions, kind, known: true, fullyShrunk: true, occurrences: 0 }),
    );
    return true;
  }

  /** The smallest go first, since they are the cheapest to shrink. */
  async examine(failures: readonly Failure[]): Promise<void> {
    const queue = failures.toSorted((one, other) => one.origin.messages - other.origin.messages);
    try {
      if (queue.length === 0) return;
      await this.inLab(async (lab) => {
        for (const failure of queue) if (!this.isDone) await this.examineOne(failure, lab);
      });
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
    const certain = this.examiner.signal?.aborted && queue.find(({ outcome }) => !costAWait(outcome.answer));
    if (certain && this.faults.length === 0) this.faults.push(faultOf(certain, unexamined(certain.kind)));
  }

  private inLab<T>(work: (lab: Lab) => Promise<T>): Promise<T> {
    return this.examiner.session((ask) => work(new Lab(this.examiner, ask)));
  }

  /** Takes the known causes out one by one. Undefined once the failure goes with one of them. */
  private async withoutKnownCauses(start: Failure, lab: Lab): Promise<Failure | undefined> {
    let failure = start;
    for (const fault of this.faults) {
      if (!fault.remove || !fault.couldExplain(failure.question, failure.kind)) continue;
      const question = this.examiner.admit(fault.remove(failure.question));
      const outcome = question && (await lab.outcomeOf(question));
      if (!question || !outcome?.kind) return void fault.occurrences++;
      failure = { ...failure, question, outcome, kind: outcome.kind };
    }
    return failure;
  }

  /** Whether to look into a failure of this sort: at first sight, and then more and more seldom. */
  private isDue({ question, kind }: Failure, suspect: Fault | undefined, spent: number): boolean {
    if (this.faults.length === 0) return true;
    if (spent > this.budget.round * (suspect ? 1 : 4)) return false;
    const sorts = suspect ? [] : EXPERIMENTS.map(({ sortIn }) => sortIn(question));
    const features = featuresOf(question).filter((feature) => !feature.endsWith('names'));
    const signature = JSON.stringify([kind, suspect?.cause, sorts, features, structuralCauses(question)[0]]);
    const sightings = (this.sightings.get(signature) ?? 0) + 1;
    this.sightings.set(signature, sightings);
    return isPowerOf(suspect ? 4 : 2, sightings);
  }

  private async examineOne(found: Failure, lab: Lab): Promise<void> {
    const { examiner, faults } = this;
    const waited = costAWait(found.outcome.answer);
    const hang = waited && faults.find(({ outcome }) => costAWait(outcome.answer));
    if (hang && examiner.waitedMs > MOST_WAITING_MS) return void hang.occurrences++;

    // One or two questions for each failure are not charged to the round.
    const spent = lab.spent;
    const failure = await this.withoutKnownCauses(found, lab);
    const possible = failure && faults.find((fault) => fault.couldExplain(failure.question, failure.kind));
    const isOfSpelling =
      failure !== undefined &&
      possible !== undefined &&
      !waited &&
      (await goesWithSpelling(failure.question, lab));
    lab.spent = spent;
    if (!failure) return;
    if (!this.isDue(failure, isOfSpelling ? undefined : possible, spent))
      return void (possible && possible.occurrences++);

    const fault = await isolate(failure, {
      ...{ examiner, lab, budget: { questions: this.budget.shrink, seconds: this.options.shrinkSeconds } },
      knownCauses: faults.map(({ cause }) => cause),
      guards: await guardsFor(failure, faults, isOfSpelling, lab),
    });
    lab.spent += this.budget.freshProcess;
    const same = faults.find(({ cause }) => cause === fault?.cause);
    if (same) same.occurrences++;
    else if (fault) faults.push(fault);
    else examiner.patienceMs = Math.min(examiner.subject.timeout, 2 * examiner.patienceMs);
  }
}
