/** One checker and one relation, from the entries of its baseline to its findings. */
import { isUndecidable } from '../../relations/table';
import { InputError } from '../../spec/errors';
import { FeatureErrors } from '../findings/feature-errors';
import type { Group } from '../findings/group';
import { FailureGroups } from '../findings/groups';
import { FailureQueue } from '../findings/queue';
import { findingOf, wrongYesFirst } from '../findings/write-up';
import type { Finding, StaleEntry } from '../results';
import type { Baseline } from '../stored/baseline';
import { KnownCases } from '../stored/known-cases';
import type { BaselineChange } from '../stored/update-baseline';
import { Announcer } from './announcer';
import type { AskerSetting } from './asker';
import { CaseAsker } from './asker';
import { CheckerClient } from './client';
import { STOPS } from './counts';
import { Hangs } from './hangs';
import type { RelationPlan } from './plan';
import { prepared } from './prepared';
import type { CaseSupply } from './preparing';
import { preparedInTurn } from './preparing';
import type { ProgressMeter } from './progress';
import { rerunCommand } from './replay-commands';
import type { SetUp } from './setup';
import { usualShrinkSeconds, withTimeLimit } from './time-limit';

const LISTENER_WAIT_MS = 3000;

export interface RelationOptions {
  readonly failFast?: boolean;
  /** The most time for shrinking one failure. */
  readonly shrinkSeconds?: number;
  readonly baseline?: Baseline;
  /** A quicker way to the same cases than preparing each as it is asked. */
  readonly casesOf?: CaseSupply;
  /** Ends the run early; the report then holds what had been found. */
  readonly signal?: AbortSignal;
  /** Gets each new finding and warning once it is shrunk. */
  readonly onFinding?: (finding: Finding, isWarning: boolean) => void;
  /** If given, the run is recorded for a baseline. */
  readonly onRecorded?: (change: BaselineChange) => void;
}

export interface RelationSetting extends Pick<
  AskerSetting,
  'counts' | 'ownCases' | 'jobs' | 'onTimeLost' | 'stop'
> {
  readonly setUp: SetUp;
  readonly budgetMs: number;
  readonly meter: ProgressMeter;
}

export interface RelationFindings {
  findings: Finding[];
  warnings: Finding[];
  stale: StaleEntry[];
  /** Present if the checker could no longer be started. */
  error?: string;
}

/** The answers are counted into `setting.counts`. */
export async function testRelation(
  plan: RelationPlan,
  setting: RelationSetting,
  options: RelationOptions,
): Promise<RelationFindings> {
  const { checker, relation } = plan;
  const { setUp, counts, budgetMs, meter } = setting;
  const { shrinkSeconds = usualShrinkSeconds(setUp), failFast = false, onFinding, onRecorded } = options;
  const known = new KnownCases(plan, options.baseline, onRecorded !== undefined);
  const result: RelationFindings = { findings: [], warnings: [], stale: [] };
  const writeUp = (group: Group): Finding => findingOf(checker, group, rerunCommand(plan, setting.jobs));
  let abandonedMs = 0;

  meter.turnTo(checker.name, relation, 'asking cases');
  const stopped = await withTimeLimit(checker.clock, budgetMs, options.signal, async (signal) => {
    const client = new CheckerClient(checker, signal, setUp);
    const announcer = new Announcer(checker.clock, (group) => onFinding?.(writeUp(group), false));
    const groups = new FailureGroups(client, {
      shrinkSeconds,
      failFast,
      isListed: (question) => known.lists(question),
      onGroup: (group) => {
        meter.findings++;
        announcer.add(group);
      },
    });
    const errors = new FeatureErrors(client, {
      shrinkSeconds,
      onGroup: (group) => onFinding?.(writeUp(group), true),
      // A baseline cannot list the pairs that shrinking may try, on which a known fault would fail as a new one.
      onFailure: (question, judgement) => {
        if (known.isEmpty) asker.record({ id: 'shrinking', asked: prepared(question) }, judgement, () => []);
      },
    });
    // Hurrying lets the clock choose which failure is shrunk, so it is done only for a listener or a budget.
    const longestWaitMs =
      failFast && shrinkSeconds === 0 ? 0 : Math.min(onFinding ? LISTENER_WAIT_MS : Infinity, budgetMs / 10);
    const queue = new FailureQueue(groups, errors, checker.clock, longestWaitMs, (isBusy) =>
      meter.turnTo(checker.name, relation, isBusy ? 'shrinking' : 'asking cases'),
    );
    const asker: CaseAsker = new CaseAsker({
      ...setting,
      client,
      known,
      queue,
      hangs: isUndecidable(relation)
        ? new Hangs(client, {
            jobs: setting.jobs,
            isRecording: onRecorded !== undefined,
            hasTimeBudget: budgetMs < Infinity,
          })
        : undefined,
      onCase: () => meter.addCase(),
    });
    try {
      for (const entry of await known.askEntries(client)) await groups.addBaselineEntry(entry);
      await asker.run(setUp.trials, (options.casesOf ?? preparedInTurn)(plan));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      result.error = error.message;
      counts.stopped = STOPS.cannotStart;
    } finally {
      queue.abandon();
      abandonedMs = asker.abandonedMs;
      counts.newFailures -= groups.knownByCause;
      announcer.close(groups.all);
      const findings = groups.all.map(writeUp);
      result.findings = findings.toSorted(wrongYesFirst);
      result.warnings = errors.all.map(writeUp);
      onRecorded?.(known.change(findings.filter((_, at) => !groups.all[at].shrinksToListed)));
    }
  });
  counts.stopped ??= stopped === STOPS.outOfTime && abandonedMs > budgetMs / 4 ? STOPS.unanswered : stopped;
  counts.baselineMismatch = known.mismatch();
  return { ...result, stale: known.stale() };
}
