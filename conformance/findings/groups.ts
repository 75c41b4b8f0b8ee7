/** Sorts failures into groups, one for each fault as far as experiments can tell. Only a new one is shrunk. */
import { isRecursive } from '../../generators/names';
import { messagesIn } from '../../shrinking/order';
import type { Question } from '../../spec/question';
import { forTransport, isLate } from '../connect/connection';
import type { FindingKind } from '../results';
import type { CheckerClient } from '../run/client';
import type { FailingEntry } from '../stored/known-cases';
import { couldCause, diagnose, isOfNames, tryPlainNames } from './diagnose';
import { ExperimentClient } from './experiment-client';
import type { Diagnosis, Failure, Group } from './finding';
import { groupOf, isSameFault, keyOf } from './finding';
import { isolate, NEEDS_HISTORY, UNEXAMINED } from './isolate';
import { isDeep } from './structure';

/** Questions for one stage of shrinking, and for each case of the run, on failures that seem to be nothing new. */
const BUDGETS = { served: { shrink: 4000, perCase: 0.2 }, executed: { shrink: 400, perCase: 0.15 } };

export interface GroupOptions {
  readonly shrinkSeconds: number;
  readonly failFast: boolean;
  readonly isListed: (question: Question) => boolean;
  readonly onGroup: (group: Group) => void;
}

/** A group, with each kind of failure and each cause that is counted under it. */
interface GroupRecord {
  readonly group: Group;
  readonly kinds: Set<FindingKind>;
  readonly causes: Set<string>;
  /** It takes failures that the baseline does not list: it is new, or an entry that counts by its cause. */
  readonly isOpen: boolean;
}

const couldExplain = ({ kinds, causes }: GroupRecord, question: Question, kind: FindingKind): boolean =>
  kinds.has(kind) && [...causes].some((cause) => couldCause(cause, question));

const OWN_CASE: Diagnosis = {
  causes: ['own-case'],
  essentials: ['it is one of your own cases, so anything but the right verdict fails'],
};

const isPowerOfFour = (count: number): boolean =>
  count === 1 || (count % 4 === 0 && isPowerOfFour(count / 4));

export class FailureGroups {
  private readonly records: GroupRecord[] = [];
  /** Where each sort of unexplained failure ended up when it was last shrunk, and how often it has been seen since. */
  private readonly sorts = new Map<string, { record: GroupRecord; timesSeen: number }>();
  private readonly experiments: ExperimentClient;
  private readonly budget: (typeof BUDGETS)['served'];
  /** Questions that may still go to a second look at failures. */
  private spareQuestions = 0;
  /** The unlisted failures that entries count as known by their cause. */
  knownByCause = 0;

  constructor(
    private readonly client: CheckerClient,
    private readonly options: GroupOptions,
  ) {
    this.experiments = new ExperimentClient(client);
    this.budget = forTransport(client.checker.transport, BUDGETS);
  }

  get all(): Group[] {
    return this.records.map(({ group }) => group);
  }

  private get open(): GroupRecord[] {
    return this.records.filter(({ isOpen }) => isOpen);
  }

  /** Takes in an entry of the baseline. If it counts by its cause, it does so for `otherKinds` of failure too. */
  async addBaselineEntry(entry: FailingEntry, otherKinds: readonly FindingKind[]): Promise<void> {
    const { questions, judgement, byCause, stored } = entry;
    const { cause = '' } = stored;
    const [question, kind] = [questions[questions.length - 1], judgement.kind as FindingKind];
    const origin = { id: 'baseline', messages: messagesIn(question) };
    const failure = { ...judgement, kind, question, origin, history: () => [] };
    this.experiments.setWaitFrom(judgement);
    let diagnosis: Diagnosis = {
      causes: [cause.slice(cause.indexOf(':') + 1) || 'unexamined'],
      essentials: [],
    };
    if (questions.length > 1) diagnosis = NEEDS_HISTORY;
    else if (byCause) diagnosis = await diagnose(question, kind, this.experiments);
    const shown = questions.length > 1 ? 'unstable' : kind;
    const group = groupOf(failure, diagnosis, {
      questions,
      kind: shown,
      known: true,
      fullyShrunk: true,
      occurrences: 0,
    });
    const kinds = new Set([kind, ...otherKinds]);
    this.records.push({ group, kinds, causes: new Set(group.causes), isOpen: byCause });
  }

  earnQuestionsFor(cases: number): void {
    this.spareQuestions += this.budget.perCase * cases;
  }

  async examine(failure: Failure): Promise<void> {
    const { experiments, options, open } = this;
    const { question, kind } = failure;
    const isHang = isLate(failure.answer);
    const likely = open.find(
      (other) => couldExplain(other, question, kind) || (isHang && isLate(other.group.answer)),
    );
    const isDone = options.failFast && open.some(({ group }) => !group.known);
    // Whether an old baseline counts a failure as known is worth the questions, whatever they cost.
    const isWorthExamining = !likely || (!isHang && (this.spareQuestions > 0 || likely.group.known));
    if (failure.isListed || failure.standsAlone || isDone || !isWorthExamining)
      return this.countUnexamined(failure);

    const spent = experiments.cost;
    experiments.setWaitFrom(failure);
    const { record, cause } = open.length > 0 ? await this.explanation(question, kind, open) : {};
    this.spareQuestions -= experiments.cost - spent;
    if (record) return this.count(record);

    const key = JSON.stringify([kind, cause, isRecursive(question), isDeep(question)]);
    const sort = this.sorts.get(key);
    if (sort && (!isPowerOfFour(++sort.timesSeen) || this.spareQuestions < 0)) return this.count(sort.record);
    const [before, groupsBefore] = [experiments.cost, this.records.length];
    const found = this.place(failure, await this.isolate(failure));
    if (this.records.length > groupsBefore) return;
    this.sorts.set(key, { record: found, timesSeen: sort?.timesSeen ?? 1 });
    this.spareQuestions -= experiments.cost - before;
  }

  /** Puts a failure with the group that it is most like, and asks the checker nothing. */
  countUnexamined(failure: Failure): void {
    const { question, kind, isListed } = failure;
    if (failure.standsAlone && !isListed) return this.countAlone(failure);
    const among = isListed ? this.records.filter(({ group }) => group.known) : this.open;
    const fresh = among.filter(({ group }) => isListed || !group.known);
    const possible = among.filter(
      (other) =>
        couldExplain(other, question, kind) || (isLate(failure.answer) && isLate(other.group.answer)),
    );
    const record =
      possible.find(({ group }) => !isOfNames(group.causes[0])) ??
      possible.at(0) ??
      fresh.find(({ kinds }) => kinds.has(kind)) ??
      (isListed || this.options.failFast ? fresh.at(0) : undefined);
    if (record) this.count(record, isListed);
    else if (!isListed) this.place(failure, groupOf(failure, UNEXAMINED));
  }

  close(): void {
    this.experiments.close();
  }

  /** Such failures make one finding for each kind. The report names every one of them. */
  private countAlone(failure: Failure): void {
    const group = groupOf(failure, OWN_CASE);
    const same = this.records.find((record) => !record.group.known && keyOf(record.group) === keyOf(group));
    if (same) return this.count(same);
    this.records.push({ group, kinds: new Set(), causes: new Set(), isOpen: false });
    this.options.onGroup(group);
  }

  private count({ group }: GroupRecord, isListed = false): void {
    group.occurrences++;
    if (group.known && !isListed) this.knownByCause++;
  }

  /** The group among these that explains a failure, and its cause as far as renaming shows it. */
  private async explanation(
    question: Question,
    kind: FindingKind,
    among: readonly GroupRecord[],
  ): Promise<{ record?: GroupRecord; cause?: string }> {
    const { plain, fix } = await tryPlainNames(question, this.experiments);
    const isSteady =
      (fix === undefined && plain !== question) ||
      (await this.experiments.judge(question))?.status === 'failed';
    const cause = isSteady ? fix?.cause : 'unstable';
    const fits = (knownCause: string): boolean =>
      cause
        ? knownCause === cause
        : !isOfNames(knownCause) && knownCause !== 'unstable' && couldCause(knownCause, question);
    return { cause, record: among.find(({ kinds, causes }) => kinds.has(kind) && [...causes].some(fits)) };
  }

  private async isolate(failure: Failure): Promise<Group> {
    const { experiments, options, open } = this;
    const { question, kind } = failure;
    const others = this.records.filter(
      (record) => record.kinds.has(kind) && (record.isOpen || !couldExplain(record, question, kind)),
    );
    const keeps = async (candidate: Question): Promise<boolean> =>
      !others.some((other) => couldExplain(other, candidate, kind)) ||
      !(await this.explanation(candidate, kind, others)).record;
    const hasKey = (key: string): boolean => open.some(({ group }) => keyOf(group) === key);
    const group = await isolate(failure, {
      experiments,
      questions: this.budget.shrink,
      seconds: options.shrinkSeconds,
      hasKey,
      keeps,
    });
    if (!options.isListed(group.questions[group.questions.length - 1]) || group.questions[0] === question)
      return group;
    const essentials = [
      'the baseline does not list this case; it is shown whole, since it shrinks to one that is listed',
    ];
    return groupOf(failure, { causes: group.causes, essentials }, { shrinksToListed: true });
  }

  /** Adds the group, unless there is one for the same fault. One that is not fully shrunk is no proof of another fault. */
  private place({ kind }: Failure, group: Group): GroupRecord {
    const same = this.open.find((other) => isSameFault(other.group, group));
    const isCertain =
      group.fullyShrunk || group.kind === 'unstable' || isOfNames(group.causes[0]) || group.shrinksToListed;
    const record =
      same ??
      (isCertain ? undefined : this.open.find((other) => !other.group.known && other.kinds.has(kind)));
    if (record) {
      record.kinds.add(kind);
      for (const cause of same ? group.causes : []) record.causes.add(cause);
      this.count(record);
      return record;
    }
    const kinds = new Set([kind, group.otherKind ?? kind]);
    this.records.push({ group, kinds, causes: new Set(group.causes), isOpen: true });
    this.options.onGroup(group);
    return this.records[this.records.length - 1];
  }
}
