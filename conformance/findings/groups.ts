/** Traces failures to groups, one for each kind of failure and cause. One that nothing explains is shrunk. */
import { featuresOf } from '../../relations/operations/features';
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import { forTransport } from '../connect/connection';
import type { FindingKind } from '../results';
import type { CheckerClient } from '../run/client';
import type { FailingEntry } from '../stored/known-cases';
import type { Cause } from './cause';
import { agreesWith, couldCause, diagnose, isOfNames, isSameCause, isUnstable, suspectIn } from './cause';
import { Experiments } from './experiments';
import type { Failure, Group } from './group';
import { groupOf } from './group';
import { isolate } from './isolate';

/**
 * Questions for one stage of shrinking. Each case of the run also earns some for tracing failures to a group, and as
 * many for shrinking a sample of them, behind which a second fault may hide.
 */
const BUDGETS = { served: { shrink: 4000, perCase: 0.15 }, executed: { shrink: 400, perCase: 0.1 } };
/** So many of the wrong yeses that experiments last came across are kept. */
const KEPT_WRONG_YESES = 10;

export interface GroupOptions {
  readonly shrinkSeconds: number;
  readonly failFast: boolean;
  readonly isListed: (question: Question) => boolean;
  readonly onGroup: (group: Group) => void;
}

const isPowerOfFour = (count: number): boolean => Number.isInteger(Math.log2(count) / 2);

const isWrongYes = ({ answer }: Pick<Group, 'answer'>): boolean => answer.type === 'verdict' && answer.result;

export class FailureGroups {
  readonly all: Group[] = [];
  /** The unlisted failures that entries count as known by their cause. */
  knownByCause = 0;
  /** The entries that do so, each with the kinds of failure that it covers. */
  private readonly covering = new Map<Group, readonly FindingKind[]>();
  /** How often each sort of failure has been seen, and the group that it led to when one was last shrunk. */
  private readonly sorts = new Map<string, { seen: number; ledTo?: Group }>();
  private readonly experiments: Experiments;
  private readonly budget: (typeof BUDGETS)['served'];
  private readonly spare = { tracing: 0, shrinking: 0 };
  private wrongYeses: Failure[] = [];

  constructor(
    private readonly client: CheckerClient,
    private readonly options: GroupOptions,
  ) {
    this.budget = forTransport(client.checker.transport, BUDGETS);
    this.experiments = new Experiments(client, {
      onAnswer: (question, judgement) => {
        if (judgement.kind !== 'wrong-accept') return;
        const origin = { id: 'shrinking', messages: messagesIn(question) };
        const failure = { ...judgement, kind: judgement.kind, question, origin, history: () => [] };
        this.wrongYeses = [failure, ...this.wrongYeses].slice(0, KEPT_WRONG_YESES);
      },
    });
  }

  async addBaselineEntry({ questions, judgement, kindsByCause }: FailingEntry): Promise<void> {
    const question = questions[questions.length - 1];
    const origin = { id: 'baseline', messages: messagesIn(question) };
    const failure = {
      ...judgement,
      kind: judgement.kind as FindingKind,
      question,
      origin,
      history: () => [],
    };
    const kind = questions.length > 1 ? 'unstable' : failure.kind;
    this.experiments.turnTo(judgement);
    const cause: Cause =
      kind === 'unstable' ? { type: 'history' } : await diagnose(question, this.experiments);
    const group = groupOf(failure, cause, { questions, kind, known: true, fullyShrunk: true });
    this.all.push(group);
    if (kindsByCause.length > 0) this.covering.set(group, kindsByCause);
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
    const isUnlikeAny = !isListed && possible.every(({ cause }) => isUnstable(cause));
    const looks = [kind, isListed, possible.map((group) => this.all.indexOf(group))];
    const isCheap = !this.client.isCostly(failure.answer);
    const isOfANewSort = this.sortOf([...looks, isCheap && featuresOf(question)]).seen === 1;
    // Whether an old baseline counts a failure as known is worth the questions, whatever they cost.
    if (!isOfANewSort && spare.tracing <= 0 && (this.covering.size === 0 || !isCheap))
      return this.countUnexamined(failure);

    const suspect = await this.spending('tracing', async (): Promise<Cause | undefined> => {
      experiments.turnTo(failure);
      return (await experiments.stillFails(question))
        ? suspectIn(question, experiments)
        : { type: 'history' };
    });
    const traced = possible.find(({ cause }) => agreesWith(cause, question, suspect));
    // An old baseline must go on covering what it did: any failure that has what an entry needs, names apart.
    const covering = possible.find(
      (group) =>
        this.covering.has(group) &&
        (agreesWith(group.cause, question, suspect) ||
          ![group.cause, suspect].some((cause) => cause && (isOfNames(cause) || isUnstable(cause)))),
    );
    if (isListed || covering) return this.count(failure, covering ?? traced);

    const sort = this.sortOf([
      ...looks,
      suspect,
      traced !== undefined,
      featuresOf(question).includes('deep'),
    ]);
    const mustShrink = !traced && (isUnlikeAny || isOfNames(suspect) || this.covering.size > 0);
    if (!(sort.seen === 1 && mustShrink) && !(isPowerOfFour(sort.seen) && spare.shrinking > 0))
      return traced || sort.ledTo?.known
        ? this.count(failure, traced ?? sort.ledTo)
        : this.showItsKind(failure);
    sort.ledTo = await this.shrinkAndPlace(failure);
    this.count(failure, sort.ledTo);
  }

  /** Asks the checker nothing, so there is no evidence to trace the failure by. */
  countUnexamined(failure: Failure): void {
    if (failure.isListed) return;
    const groups = this.groupsFor(failure);
    if (failure.standsAlone) {
      const same = groups.find(({ cause }) => cause.type === 'own-case');
      return this.count(failure, same ?? this.add(groupOf(failure, { type: 'own-case' })));
    }
    const covering = groups.find(
      (group) => this.covering.has(group) && couldCause(group.cause, failure.question),
    );
    if (covering) this.count(failure, covering);
    else this.showItsKind(failure);
  }

  close(): void {
    this.experiments.close();
  }

  private get isDone(): boolean {
    return this.options.failFast && this.all.some(({ known }) => !known);
  }

  /** The groups that may take a failure. An unstable one takes no wrong yes until it shows one. */
  private groupsFor(failure: Failure): Group[] {
    const { kind, isListed = false } = failure;
    return this.all.filter((group) => {
      if (!isListed && this.covering.has(group)) return this.covering.get(group)?.includes(kind);
      if (isListed !== (group.known ?? false)) return false;
      return group.kind === 'unstable' ? isWrongYes(group) || !isWrongYes(failure) : group.kind === kind;
    });
  }

  private sortOf(looks: readonly unknown[]): { seen: number; ledTo?: Group } {
    const key = JSON.stringify(looks);
    const sort = this.sorts.get(key) ?? { seen: 0 };
    sort.seen++;
    this.sorts.set(key, sort);
    return sort;
  }

  private async spending<T>(purse: keyof typeof this.spare, work: () => Promise<T>): Promise<T> {
    const before = this.experiments.cost;
    const result = await work();
    this.spare[purse] -= this.experiments.cost - before;
    return result;
  }

  private count({ isCounted, isListed }: Failure, group?: Group): void {
    if (group && isCounted) group.occurrences++;
    if (group?.known && !isListed) this.knownByCause++;
  }

  private add(group: Group): Group {
    const replaced = this.all.findIndex(
      ({ kind, known }) => kind === 'unstable' && kind === group.kind && !known,
    );
    if (replaced >= 0) group.occurrences += this.all.splice(replaced, 1)[0].occurrences;
    this.all.push(group);
    this.options.onGroup(group);
    return group;
  }

  /** No kind of failure goes without a finding, even if it is one that was not looked into. */
  private showItsKind(failure: Failure): void {
    if (!this.isDone && this.groupsFor(failure).every(({ known }) => known))
      this.count(failure, this.add(groupOf(failure, { type: 'unexamined' })));
  }

  /** The group that shrinking the failure leads to, which may be a new one. Undefined if it leads to none. */
  private async shrinkAndPlace(failure: Failure): Promise<Group | undefined> {
    const { experiments, options, budget } = this;
    const others = this.groupsFor(failure);
    const found = others.map(({ cause }) => cause);
    const before = experiments.cost;
    this.wrongYeses = [];
    const group = await isolate(failure, {
      experiments,
      questions: budget.shrink,
      seconds: options.shrinkSeconds,
      found,
    });
    const same = others.find(({ cause }) => isSameCause(cause, group.cause));
    // A failure that is not fully shrunk is no proof of another fault.
    const isCertain = group.fullyShrunk || isUnstable(group.cause) || isOfNames(group.cause);
    if (same || (!isCertain && others.some(({ known }) => !known))) {
      this.spare.shrinking -= experiments.cost - before;
      return same;
    }
    if (group.kind === 'wrong-reject') await this.showWrongYes(group.cause);
    if (this.isDone) return undefined;
    if (
      group.questions[0] === failure.question ||
      !options.isListed(group.questions[group.questions.length - 1])
    )
      return this.add(group);
    const essentials = [
      'the baseline does not list this case; it is shown whole, since it shrinks to one that is listed',
    ];
    return this.add(groupOf(failure, group.cause, { clue: { essentials }, shrinksToListed: true }));
  }

  /** If experiments have just met a wrong yes with this cause, it is shown before the wrong no. */
  private async showWrongYes(cause: Cause): Promise<void> {
    if (this.all.some((group) => group.kind === 'wrong-accept' && isSameCause(group.cause, cause))) return;
    for (const failure of this.wrongYeses) {
      this.experiments.turnTo(failure);
      if (!agreesWith(cause, failure.question, await suspectIn(failure.question, this.experiments))) continue;
      await this.shrinkAndPlace(failure);
      return;
    }
  }
}
