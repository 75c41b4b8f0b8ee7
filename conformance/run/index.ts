/** A whole run of `sessioncheck test`: every set-up, then each checker's relations in turn, within the time. */
import { availableParallelism } from 'node:os';
import { sum } from '../../spec/lists';
import type { Relation } from '../../spec/question';
import type { CheckerUnderTest } from '../checker-under-test';
import type { Clock } from '../clock';
import type { OwnCaseResult, TestReport } from '../results';
import { chosenOwnCases } from './cases';
import { CheckerClient } from './client';
import type { Counts } from './counts';
import { emptyCounts, STOPS } from './counts';
import { reportOf } from './outcome';
import { NOT_REACHED, unaskedResult } from './own-cases';
import type { CaseOptions, RelationPlan } from './plan';
import { plansFor, runIdOf, seedsOf, unaskableCases } from './plan';
import type { Progress } from './progress';
import { ProgressMeter } from './progress';
import type { RelationFindings, RelationOptions } from './relation';
import { testRelation } from './relation';
import type { SetUp } from './setup';
import { checkRelations } from './setup';
import { withTimeLimit } from './time-limit';
import { untriedIn } from './untried';

/** Without a time budget, a checker is given up on once its hangs and deaths have cost each job this much. */
const MOST_LOST_MS = 20_000;

export interface RunOptions extends Omit<CaseOptions, 'isEndless'>, RelationOptions {
  readonly jobs?: number;
  /** Seconds for the whole run. */
  readonly time?: number;
  readonly onProgress?: (progress: Progress) => void;
  readonly onRemark?: (text: string) => void;
}

const runsIn = (plans: readonly RelationPlan[]): number => sum(plans, ({ selection }) => selection.runs);

class Run {
  private readonly results: RelationFindings[] = [];
  private readonly ownCases: OwnCaseResult[] = [];
  private readonly setUps = new Map<CheckerUnderTest, Map<Relation, SetUp>>();
  private readonly lostMs = new Map<CheckerUnderTest, number>();
  private readonly sharingFiles = new Set<CheckerUnderTest>();
  private readonly plans: readonly RelationPlan[];
  private readonly jobs: number;
  private readonly clock: Clock;
  private readonly endsAt: number;
  private readonly meter: ProgressMeter;

  constructor(
    private readonly checkers: readonly CheckerUnderTest[],
    private readonly options: RunOptions,
  ) {
    const { time, baseline, onRecorded, onProgress, shard, ids, tags } = options;
    this.clock = checkers[0].clock;
    this.endsAt = this.clock.now() + 1000 * (time ?? Infinity);
    this.jobs = options.jobs ?? availableParallelism();
    this.plans = plansFor(checkers, { ...options, isEndless: time !== undefined && !onRecorded }, baseline);
    const isOpen = ids?.length || tags?.length || this.plans.some(({ selection }) => selection.isEndless);
    const total = Math.ceil(runsIn(this.plans) / (shard?.count ?? 1));
    this.meter = new ProgressMeter(
      isOpen ? undefined : total,
      this.jobs,
      this.clock,
      this.endsAt,
      onProgress,
    );
  }

  private get msLeft(): number {
    return this.endsAt - this.clock.now();
  }

  private get error(): string | undefined {
    return this.results.find(({ error }) => error)?.error;
  }

  async report(): Promise<TestReport> {
    const { checkers, plans, results } = this;
    const { shard, signal, corpus = [] } = this.options;
    const runId = shard && runIdOf(plans);
    // Every set-up is tried before any case, so that a broken one costs nobody a long wait.
    const stopped = await withTimeLimit(this.clock, this.msLeft, signal, (limited) =>
      this.checkSetUps(limited),
    );
    const counted: Counts[] = [];
    for (const [index, plan] of plans.entries())
      counted.push(await this.follow(plan, plan.selection.runs / runsIn(plans.slice(index)), stopped));
    const unaskable = checkers.flatMap((checker) => unaskableCases(checker, this.options));
    return reportOf(
      checkers.map((checker) => [checker.name, counted.filter((_, at) => plans[at].checker === checker)]),
      {
        seed: seedsOf(plans),
        findings: results.flatMap(({ findings }) => findings),
        warnings: results.flatMap(({ warnings }) => warnings),
        stale: results.flatMap(({ stale }) => stale),
        ownCases: corpus.length > 0 ? [...this.ownCases, ...unaskable] : undefined,
        interrupted: signal?.aborted ?? false,
        error: this.error,
        shard,
        runId,
      },
    );
  }

  private async checkSetUps(signal: AbortSignal): Promise<void> {
    const { meter } = this;
    for (const checker of this.checkers) {
      meter.turnTo(checker.name, checker.relations[0], 'checking the set-up');
      let changedFile: (() => string | undefined) | undefined;
      const setUps = await checkRelations(new CheckerClient(checker, signal), (relation, typicalMs) => {
        // What it writes before its first answer, such as compiled code, is no scratch file.
        if (this.jobs > 1) changedFile ??= checker.transport.watchSharedFiles?.();
        meter.typicalMs = typicalMs;
        meter.turnTo(checker.name, relation, 'checking the set-up');
      });
      this.setUps.set(checker, setUps);
      if (changedFile?.()) this.keepToOneJob(checker);
    }
  }

  /** The plan gets this `share` of the time that is left. */
  private async follow(plan: RelationPlan, share: number, stoppedInSetUp?: string): Promise<Counts> {
    const { checker, selection } = plan;
    const began = this.clock.now();
    const own = new Map(
      chosenOwnCases(selection, checker).map((each) => [
        each.id,
        unaskedResult(each, checker.name, NOT_REACHED),
      ]),
    );
    const counts = await this.ask(plan, share, own, stoppedInSetUp);
    for (const result of own.values()) this.ownCases.push(result);
    const missedOwnCase = [...own.values()].some(({ detail }) => detail === NOT_REACHED);
    return {
      ...counts,
      stopped: counts.stopped === STOPS.outOfTime && missedOwnCase ? STOPS.ownCasesLeft : counts.stopped,
      untried: untriedIn(counts, checker.without),
      seconds: Math.round(this.clock.now() - began) / 1000,
    };
  }

  private async ask(
    plan: RelationPlan,
    share: number,
    ownCases: Map<string, OwnCaseResult>,
    stoppedInSetUp?: string,
  ): Promise<Counts> {
    const { checker, relation } = plan;
    const { meter, lostMs } = this;
    const setUp = this.setUps.get(checker)?.get(relation);
    const stop = (): string | undefined => this.reasonToStop(checker);
    const counts = emptyCounts(relation, checker.declared);
    if (setUp && !setUp.supported) return { ...counts, supported: false };
    const stopped = stoppedInSetUp ?? stop();
    if (stopped || !setUp) return { ...counts, stopped };

    const jobs = this.sharingFiles.has(checker) ? 1 : this.jobs;
    const onTimeLost = (ms: number): void => void lostMs.set(checker, (lostMs.get(checker) ?? 0) + ms / jobs);
    const setting = { setUp, counts, ownCases, jobs, onTimeLost, stop, meter, budgetMs: share * this.msLeft };
    this.results.push(await testRelation(plan, setting, this.options));
    return counts;
  }

  private reasonToStop(checker: CheckerUnderTest): string | undefined {
    const { failFast, time } = this.options;
    if (this.error) return STOPS.cannotStart;
    if (failFast && this.meter.findings > 0) return STOPS.firstFinding;
    return time === undefined && (this.lostMs.get(checker) ?? 0) > MOST_LOST_MS ? STOPS.tooCostly : undefined;
  }

  private keepToOneJob(checker: CheckerUnderTest): void {
    this.sharingFiles.add(checker);
    this.options.onRemark?.(
      `${checker.name} seems to write to a file that its jobs would share, so it runs one job at a time. Each job gets its own copy of a file that is named by a plain relative path, such as scratch.txt.`,
    );
  }
}

/** Tests checkers. Throws an `InputError` if one of them is not set up right. */
export const runTests = async (
  checkers: readonly CheckerUnderTest[],
  options: RunOptions,
): Promise<TestReport> => new Run(checkers, options).report();
