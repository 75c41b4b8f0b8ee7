/** Sorts a run's failures into faults: each new one is shrunk, and each old one only counted. */
import { featuresOf } from '../../properties/features';
import { messagesIn } from '../../properties/shrink/order';
import type { Question } from '../../spec/question';
import type { Examiner } from '../examiner';
import { Interrupted } from '../examiner';
import { costAWait } from '../judge';
import { diagnose } from './diagnose';
import { EXPERIMENTS, plainest } from './experiments';
import type { Failure, Fault } from './finding';
import { faultOf, isolate, NEEDS_HISTORY, unexamined } from './isolate';
import { Lab } from './lab';
import { structuralCauses } from './structure';

/** In questions, so that what is found does not depend on the machine. */
const BUDGETS = {
  served: { shrink: 4000, round: 1500 },
  executed: { shrink: 600, round: 120 },
};

export interface TriageOptions {
  readonly shrinkSeconds: number;
  readonly failFast: boolean;
}

const isPowerOf = (base: number, count: number): boolean => count === 1 || (count % base === 0 && isPowerOf(base, count / base));

export class Triage {
  readonly faults: Fault[] = [];
  /** How often each sort of failure has come up. Repeats are looked into more and more seldom. */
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
    const origin = { id: 'baseline', messages: messagesIn(question), ordinal: 0 };
    const failure = { question, kind: outcome.kind, outcome, origin, history: () => [] };
    const alone = questions.length === 1;
    const diagnosis = alone ? await this.inLab((lab) => diagnose(question, failure.kind, lab.fails)) : NEEDS_HISTORY;
    const kind = alone ? outcome.kind : 'unstable';
    this.faults.push(faultOf(failure, diagnosis, { questions, kind, known: true, fullyShrunk: true, occurrences: 0 }));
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
    const certain = this.examiner.signal?.aborted && queue.find(({ outcome }) => outcome.answer.type === 'verdict');
    if (certain && this.faults.length === 0) this.faults.push(faultOf(certain, unexamined(certain)));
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

  private async examineOne(found: Failure, lab: Lab): Promise<void> {
    const spentBefore = lab.spent;
    const failure = await this.withoutKnownCauses(found, lab);
    if (!failure) return;
    const { question, kind } = failure;
    const explainers = (own: Question): Fault[] => this.faults.filter((fault) => fault.couldExplain(own, kind));
    const goesWithSpelling = async (own: Question): Promise<boolean> => {
      const plain = plainest(own);
      return plain !== undefined && (await lab.fails(plain)) === false;
    };
    // A known structural fault cannot be behind a failure that goes away with a plainer spelling.
    const possible = explainers(question);
    const isOfSpelling = possible.length > 0 && !costAWait(failure.outcome.answer) && (await goesWithSpelling(question));
    const suspect = isOfSpelling ? undefined : possible.at(0);
    lab.spent = spentBefore;

    const sorts = suspect ? [] : EXPERIMENTS.map(({ sortIn }) => sortIn(question));
    const scale = featuresOf(question).filter((feature) => !feature.endsWith('names'));
    const signature = JSON.stringify([kind, suspect?.cause, sorts, scale, structuralCauses(question)[0]]);
    const sightings = (this.sightings.get(signature) ?? 0) + 1;
    const allowance = this.budget.round * (suspect ? 1 : 4);
    if (this.faults.length > 0 && (lab.spent > allowance || !isPowerOf(suspect ? 4 : 2, sightings))) {
      if (lab.spent <= allowance) this.sightings.set(signature, sightings);
      return void (possible.length > 0 && possible[0].occurrences++);
    }
    this.sightings.set(signature, sightings);

    const fault = await isolate(failure, {
      ...{ examiner: this.examiner, lab, questions: this.budget.shrink, seconds: this.options.shrinkSeconds },
      knownCauses: this.faults.map(({ cause }) => cause),
      keeps: (own) =>
        explainers(own).every((other) => possible.includes(other) || (isOfSpelling && !other.remove)) &&
        (!isOfSpelling || goesWithSpelling(own)),
    });
    // Confirming in a fresh process has its price too.
    lab.spent += this.examiner.subject.transport.keepsState ? 60 : 0;
    const same = this.faults.find(({ cause }) => cause === fault?.cause);
    if (same) same.occurrences++;
    else if (fault) this.faults.push(fault);
    else this.examiner.patienceMs = Math.min(this.examiner.subject.timeout, 2 * this.examiner.patienceMs);
  }
}
