/** Traces failures to groups, one for each kind of failure and cause. One that nothing explains is shrunk. */
import { featuresOf } from '../../relations/operations/features';
import type { Question } from '../../spec/question';
import { forTransport } from '../connect/connection';
import type { CheckerClient } from '../run/client';
import { unlessInterrupted } from '../run/client';
import type { FailingEntry } from '../stored/known-cases';
import type { Cause } from './cause';
import { couldCause, isOfNames, isSameCause, isUnstable } from './cause';
import { agreesWith, diagnose, likeliestCause, suspectIn } from './diagnose';
import { Experiments } from './experiments';
import type { Failure, Group } from './group';
import { failureOf, groupOf } from './group';
import { isolate } from './isolate';

/**
 * Questions for one stage of shrinking. Each case of the run also earns some for tracing failures to a group, and as
 * many for shrinking a sample of them, behind which a second fault may hide.
 */
const BUDGETS = { served: { shrink: 4000, perCase: 0.15 }, executed: { shrink: 400, perCase: 0.1 } };
/** So many of the wrong yeses that experiments last came across are kept. */
const KEPT_WRONG_YESES = 10;

const advising = (advice: string): Partial<Group> => ({ clue: { essentials: [], advice } });
const OWN_CASE = advising('it is one of your own cases, so anything but the right verdict fails');
const WHOLE = advising('the baseline lists the case that this one shrinks to, so this one is shown whole');

export interface GroupOptions {
  readonly shrinkSeconds: number;
  readonly failFast: boolean;
  readonly isListed: (question: Question) => boolean;
  readonly onGroup: (group: Group) => void;
}

const isWrongYes = ({ answer }: Failure | Group): boolean => answer.type === 'verdict' && answer.result;

const isOfStructure = (cause?: Cause): boolean => !cause || !(isOfNames(cause) || isUnstable(cause));

export class FailureGroups {
  readonly all: Group[] = [];
  /** The unlisted failures that entries count as known by their cause. */
  knownByCause = 0;
  /** How often each sort of failure has been seen. */
  private readonly sorts = new Map<string, number>();
  private readonly experiments: Experiments;
  private readonly budget: (typeof BUDGETS)['served'];
  private readonly spare = { tracing: 0, shrinking: 0 };
  private wrongYeses: Failure[] = [];

  constructor(
    private readonly client: CheckerClient,
    private readonly options: GroupOptions,
  ) {
    this.budget = forTransport(client.checker.transport, BUDGETS);
    this.experiments = new Experiments(client, (question, judgement) => {
      if (judgement.kind !== 'wrong-accept') return;
      this.wrongYeses.unshift(failureOf(question, judgement, 'shrinking'));
      this.wrongYeses.splice(KEPT_WRONG_YESES);
    });
  }

  async addBaselineEntry({ questions, judgement, kindsByCause }: FailingEntry): Promise<void> {
    const failure = failureOf(questions[questions.length - 1], judgement, 'baseline');
    const entry = { questions, kindsByCause, known: true, fullyShrunk: true };
    this.experiments.turnTo(failure);
    const cause = questions.length > 1 ? undefined : await diagnose(failure.question, this.experiments);
    this.all.push(groupOf(failure, cause ?? { type: 'history' }, entry));
  }

  earnQuestionsFor(cases: number): void {
    this.spare.tracing += this.budget.perCase * cases;
    this.spare.shrinking += this.budget.perCase * cases;
  }

  async examine(failure: Failure): Promise<void> {
    const { experiments, spare } = this;
    const { question, kind, isListed } = failure;
    if (failure.standsAlone || this.isDone) return this.countUnexamined(failure);
    const possible = this.groupsFor(failure).filter(({ cause }) => couldCause(cause, question));
    const looks = [kind, isListed, possible.map((group) => this.all.indexOf(group))];
    const isCheap = !this.client.isCostly(failure.answer);
    const looksNew = this.timesSeen([...looks, isCheap && featuresOf(question)]) === 1;
    // Whether an old baseline counts a failure as known is worth the questions, whatever they cost.
    const mayBeKnown = isCheap && !isListed && possible.some(({ known }) => known);
    if (!looksNew && !mayBeKnown && spare.tracing <= 0) return this.countUnexamined(failure);

    const before = experiments.cost;
    experiments.turnTo(failure);
    const isSteady = await experiments.stillFails(question);
    const suspect = isSteady ? await suspectIn(question, experiments) : ({ type: 'history' } as const);
    spare.tracing -= experiments.cost - before;
    const traced = possible.find(({ cause }) => agreesWith(cause, question, suspect));
    // An old baseline must go on covering what it did, and the releases that wrote it told structures apart less well.
    const covering = possible.find(({ known, cause }) => known && [cause, suspect].every(isOfStructure));
    if (isListed || traced?.known) return this.count(failure, traced);
    if (covering) return this.count(failure, covering);

    // The 1st, 4th, 16th … of each sort is shrunk. One that no group explains may overdraw the budget.
    const seen = this.timesSeen([...looks, likeliestCause(question, suspect), Boolean(traced)]);
    const isUnlikeAny = isOfNames(suspect) || possible.every(({ cause }) => isUnstable(cause));
    const overdraft = traced ? 0 : seen === 1 && isUnlikeAny ? Infinity : this.budget.shrink;
    const isDue = Number.isInteger(Math.log2(seen) / 2) && spare.shrinking + overdraft > 0;
    if (isDue || (mayBeKnown && this.all.every(({ known }) => known)))
      this.count(failure, await this.shrinkAndPlace(failure));
    else this.count(failure, traced ?? this.asFirstOfItsKind(failure));
  }

  /** Asks the checker nothing, so there is no evidence to trace the failure by. */
  countUnexamined(failure: Failure): void {
    const { question, isListed, standsAlone } = failure;
    if (isListed) return;
    const groups = this.groupsFor(failure);
    if (standsAlone) {
      const same = groups.find(({ cause }) => cause.type === 'own-case');
      return this.count(failure, same ?? this.add(groupOf(failure, { type: 'own-case' }, OWN_CASE)));
    }
    const covering = groups.find(({ known, cause }) => known && couldCause(cause, question));
    this.count(failure, covering ?? this.asFirstOfItsKind(failure));
  }

  close(): void {
    this.experiments.close();
  }

  private get isDone(): boolean {
    return this.options.failFast && this.all.some(({ known }) => !known);
  }

  /** The groups that may take a failure. An unstable one takes no wrong yes until it shows one. */
  private groupsFor(failure: Failure): Group[] {
    return this.all.filter((group) => {
      if (Boolean(group.known) !== Boolean(failure.isListed))
        return group.kindsByCause?.includes(failure.kind);
      if (group.kind !== 'unstable') return group.kind === failure.kind;
      return group.known || isWrongYes(group) || !isWrongYes(failure);
    });
  }

  private timesSeen(looks: readonly unknown[]): number {
    const key = JSON.stringify(looks);
    const count = (this.sorts.get(key) ?? 0) + 1;
    this.sorts.set(key, count);
    return count;
  }

  private count({ isCounted, isListed }: Failure, group?: Group): void {
    if (group && isCounted) group.occurrences++;
    if (group?.known && !isListed) this.knownByCause++;
  }

  /** An unstable group gives way to one that shows a wrong yes. */
  private add(group: Group): Group {
    const unstable = this.all.findIndex(({ kind, known }) => kind === 'unstable' && !known);
    if (group.kind === 'unstable' && unstable >= 0)
      group.occurrences += this.all.splice(unstable, 1)[0].occurrences;
    this.all.push(group);
    this.options.onGroup(group);
    return group;
  }

  /** No kind of failure goes without a finding, even if it is one that was not looked into. */
  private asFirstOfItsKind(failure: Failure): Group | undefined {
    const isFirst = !this.isDone && this.groupsFor(failure).every(({ known }) => known);
    return isFirst ? this.add(groupOf(failure, { type: 'unexamined' })) : undefined;
  }

  /** The group that shrinking the failure leads to, which may be a new one. Undefined if it leads to none. */
  private async shrinkAndPlace(failure: Failure): Promise<Group | undefined> {
    const { experiments, options, budget } = this;
    const others = this.groupsFor(failure);
    const before = experiments.cost;
    this.wrongYeses = [];
    const group = await isolate(failure, experiments, {
      questions: budget.shrink,
      seconds: options.shrinkSeconds,
      found: others.map(({ cause }) => cause),
      avoided: this.all.filter(({ kind }) => kind === failure.kind).map(({ cause }) => cause),
    });
    const { cause, questions, fullyShrunk } = group;
    const same = others.find((other) => isSameCause(other.cause, cause));
    // A structure that is not fully shrunk is no proof of another fault.
    const isUnproved = !fullyShrunk && isOfStructure(cause);
    if (same || (isUnproved && others.some(({ known, kind }) => !known && kind === group.kind))) {
      this.spare.shrinking -= experiments.cost - before;
      return same;
    }
    if (group.kind === 'wrong-reject') await this.showWrongYes(cause).catch(unlessInterrupted);
    if (this.isDone) return undefined;
    const isListed = questions[0] !== failure.question && options.isListed(questions[questions.length - 1]);
    return this.add(isListed ? groupOf(failure, cause, { ...WHOLE, shrinksToListed: true }) : group);
  }

  /** If experiments have just met a wrong yes with this cause, it is shown before the wrong no. */
  private async showWrongYes(cause: Cause): Promise<void> {
    const { experiments } = this;
    const shown = this.all.filter(({ kind }) => kind === 'wrong-accept');
    if (shown.some((group) => group.known || isSameCause(group.cause, cause))) return;
    for (const failure of [...this.wrongYeses]) {
      const { question } = failure;
      experiments.turnTo(failure);
      if (!agreesWith(cause, question, await suspectIn(question, experiments))) continue;
      const [afresh] = await experiments.judgeAfresh([question]);
      if (experiments.isSameFailure(afresh)) {
        await this.shrinkAndPlace(failure);
        return;
      }
    }
  }
}
