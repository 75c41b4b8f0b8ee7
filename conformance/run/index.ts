/** A whole run of `sessioncheck test`: every set-up, then each checker's relations in turn, within the time. */
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { InputError } from '../../spec/errors';
import type { Relation } from '../../spec/question';
import type { CheckerUnderTest } from '../checker-under-test';
import { FeatureErrors } from '../findings/feature-errors';
import { findingOf } from '../findings/finding';
import { FailureGroups } from '../findings/groups';
import { DEFAULT_SHRINK_SECONDS } from '../findings/probe';
import { FailureQueue } from '../findings/queue';
import type { Finding, StaleEntry, TestReport } from '../results';
import type { Baseline, BaselineChange } from '../stored/baseline';
import { KnownCases } from '../stored/known-cases';
import { casesFor } from './cases';
import { CheckerClient, unlessInterrupted } from './client';
import type { Counts } from './counts';
import { emptyCounts, STOPS, sum } from './counts';
import { reportOf } from './outcome';
import type { Choice, Plan } from './plan';
import { plansFor, runIdOf } from './plan';
import type { Progress } from './progress';
import { ProgressMeter } from './progress';
import { RelationRun } from './relation';
import type { SetUp } from './setup';
import { checkRelations } from './setup';

/** Without a time budget, a checker is given up on once its hangs and deaths have cost each job this much. */
const MOST_LOST_MS = 20_000;

export interface RunOptions extends Omit<Choice, 'isEndless'> {
  readonly jobs?: number;
  readonly failFast?: boolean;
  /** Seconds for the whole run. */
  readonly time?: number;
  /** The most time for shrinking one failure. */
  readonly shrinkSeconds?: number;
  readonly baseline?: Baseline;
  /** Ends the run early; the report then holds what had been found. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets each new finding and warning as soon as it is shrunk. */
  readonly onFinding?: (finding: Finding, isWarning: boolean) => void;
  readonly onRemark?: (text: string) => void;
  /** If given, the run is recorded for a baseline. */
  readonly onRecorded?: (change: BaselineChange) => void;
}

/** Runs `work` with a signal that is aborted with `outer`, or at the time `endsAt`. */
async function until(
  endsAt: number,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<string | undefined> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const interrupt = (): void => controller.abort(STOPS.interrupted);
  const timer =
    endsAt < Infinity
      ? setTimeout(() => controller.abort(STOPS.outOfTime), Math.max(0, endsAt - performance.now()))
      : undefined;
  outer?.addEventListener('abort', interrupt);
  if (outer?.aborted) interrupt();
  try {
    return await work(controller.signal).then(
      () => undefined,
      (error: unknown) => unlessInterrupted(error) ?? (controller.signal.reason as string),
    );
  } finally {
    clearTimeout(timer);
    outer?.removeEventListener('abort', interrupt);
    controller.abort();
  }
}

class Run {
  private readonly findings: Finding[] = [];
  private readonly warnings: Finding[] = [];
  private readonly stale: StaleEntry[] = [];
  private readonly setUps = new Map<CheckerUnderTest, Map<Relation, SetUp>>();
  private readonly lostMs = new Map<CheckerUnderTest, number>();
  private readonly plans: readonly Plan[];
  private readonly jobs: number;
  private readonly endsAt: number;
  private readonly meter: ProgressMeter;
  private error?: string;

  constructor(
    private readonly checkers: readonly CheckerUnderTest[],
    private readonly options: RunOptions,
  ) {
    const { time, baseline, onRecorded, onProgress, shard, ids, tags } = options;
    this.endsAt = performance.now() + 1000 * (time ?? Infinity);
    this.jobs = options.jobs ?? availableParallelism();
    this.plans = plansFor(checkers, { ...options, isEndless: time !== undefined && !onRecorded }, baseline);
    const isOpen = ids?.length || tags?.length || this.plans.some(({ selection }) => selection.isEndless);
    const total = Math.ceil(sum(this.plans, ({ selection }) => selection.runs) / (shard?.count ?? 1));
    this.meter = new ProgressMeter(isOpen ? undefined : total, this.jobs, this.endsAt, onProgress);
  }

  async report(): Promise<TestReport> {
    const { checkers, plans, options, meter, findings, warnings, stale } = this;
    const { seed, shard, signal } = options;
    const runId = shard && runIdOf(plans);
    // Every set-up is tried before any case, so that a broken one costs nobody a long wait.
    const stopped = await until(this.endsAt, signal, async (own) => {
      for (const checker of checkers) {
        meter.show(checker.name, checker.relations[0], 'checking the set-up');
        const setUps = await checkRelations(new CheckerClient(checker, own), (relation, typicalMs) => {
          meter.typicalMs = typicalMs;
          meter.show(checker.name, relation, 'checking the set-up');
        });
        this.setUps.set(checker, setUps);
      }
    });

    const counted = plans.map(({ relation, checker }) => emptyCounts(relation, checker.declared));
    for (const [index, plan] of plans.entries()) {
      const [counts, setUp] = [counted[index], this.setUps.get(plan.checker)?.get(plan.relation)];
      counts.supported = setUp?.supported ?? true;
      counts.stopped = counts.supported ? (stopped ?? this.reasonToStop(plan.checker)) : undefined;
      if (!setUp?.supported || counts.stopped) continue;
      const share = plan.selection.runs / sum(plans.slice(index), ({ selection }) => selection.runs);
      await this.runRelation(plan, setUp, counts, share * (this.endsAt - performance.now()));
    }
    return reportOf(
      checkers.map((checker) => [
        checker.name,
        counted.filter((_, index) => plans[index].checker === checker),
      ]),
      {
        seed,
        findings,
        warnings,
        stale,
        interrupted: signal?.aborted ?? false,
        error: this.error,
        shard,
        runId,
      },
    );
  }

  private reasonToStop(checker: CheckerUnderTest): string | undefined {
    const { failFast, time } = this.options;
    if (this.error) return STOPS.cannotStart;
    if (failFast && this.meter.findings > 0) return STOPS.firstFinding;
    return time === undefined && (this.lostMs.get(checker) ?? 0) > MOST_LOST_MS ? STOPS.tooCostly : undefined;
  }

  private jobsFor({ name, transport }: CheckerUnderTest): number {
    const shared = this.jobs > 1 && transport.changedSharedFile?.();
    if (shared)
      this.options.onRemark?.(
        `${name} writes to a file that its command names by an absolute path, so it runs one job at a time. Each job gets its own copy of a file with a relative path.`,
      );
    return shared ? 1 : this.jobs;
  }

  private async runRelation(plan: Plan, setUp: SetUp, counts: Counts, budgetMs: number): Promise<void> {
    const { checker, relation, selection } = plan;
    const { options, meter, lostMs } = this;
    const { shrinkSeconds = DEFAULT_SHRINK_SECONDS, failFast = false, onFinding, onRecorded } = options;
    const endsAt = performance.now() + budgetMs;
    const known = new KnownCases(plan, options.baseline, onRecorded !== undefined);
    const jobs = this.jobsFor(checker);
    const onLoss = (ms: number): void => void lostMs.set(checker, (lostMs.get(checker) ?? 0) + ms / jobs);
    let isShrinking = false;
    const show = (): void => meter.show(checker.name, relation, isShrinking ? 'shrinking' : 'asking cases');
    let abandonedMs = 0;

    const stopped = await until(endsAt, options.signal, async (signal) => {
      const client = new CheckerClient(checker, signal, setUp);
      const groups = new FailureGroups(client, {
        shrinkSeconds,
        failFast,
        isListed: (question) => known.lists(question),
        onGroup: (group) => (meter.findings++, onFinding?.(findingOf(checker, group), false)),
      });
      const errors = new FeatureErrors(client, {
        shrinkSeconds,
        onGroup: (group) => onFinding?.(findingOf(checker, group), true),
        onFailure: (question, judgement) => run.record('shrinking', question, judgement, () => []),
      });
      const queue = new FailureQueue(groups, errors, budgetMs, (isBusy) => ((isShrinking = isBusy), show()));
      const onCase = (): void => (meter.cases++, show());
      const run: RelationRun = new RelationRun({
        client,
        counts,
        known,
        queue,
        jobs,
        onLoss,
        onCase,
        stop: () => this.reasonToStop(checker),
      });
      try {
        show();
        for (const entry of await known.askEntries(client)) await groups.adopt(entry);
        await run.run(setUp.trials, casesFor(selection, relation, checker));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        [this.error, counts.stopped] = [error.message, STOPS.cannotStart];
      } finally {
        queue.abandon();
        abandonedMs = run.abandonedMs;
        counts.newFailures -= groups.knownByCause;
        const findings = groups.all.map((group) => findingOf(checker, group));
        this.findings.push(...findings);
        this.warnings.push(...errors.all.map((group) => findingOf(checker, group)));
        onRecorded?.(
          known.change(
            findings.filter((own) => own.known),
            findings.filter((own, index) => !own.known && !groups.all[index].shrinksToListed),
          ),
        );
      }
    });
    counts.stopped ??= stopped === STOPS.outOfTime && abandonedMs > budgetMs / 4 ? STOPS.unanswered : stopped;
    counts.baselineMismatch = known.mismatch(counts.newFailures > 0);
    this.stale.push(...known.stale());
  }
}

/** Tests checkers. Throws an `InputError` if one of them is not set up right. */
export const runTests = async (
  checkers: readonly CheckerUnderTest[],
  options: RunOptions,
): Promise<TestReport> => new Run(checkers, options).report();
