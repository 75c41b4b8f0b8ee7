/** How far a run has come, and how long the rest will take. */
import type { Relation } from '../../spec/question';
import type { Clock } from '../clock';

export interface Progress {
  readonly checker: string;
  readonly relation: Relation;
  readonly activity: 'checking the set-up' | 'asking cases' | 'shrinking';
  readonly cases: number;
  /** Absent if the run goes on for as long as it has time. */
  readonly total?: number;
  readonly findings: number;
  readonly secondsLeft?: number;
}

/** Until so many are done, the time of a trivial question is the better guide. */
const CASES_FOR_A_RATE = 20;

export class ProgressMeter {
  findings = 0;
  typicalMs?: number;
  private cases = 0;
  private doing?: Pick<Progress, 'checker' | 'relation' | 'activity'>;
  private firstCaseAt?: number;

  /** `endsAt` is on the `clock`. */
  constructor(
    private readonly total: number | undefined,
    private readonly jobs: number,
    private readonly clock: Clock,
    private readonly endsAt: number,
    private readonly listener?: (progress: Progress) => void,
  ) {}

  turnTo(checker: string, relation: Relation, activity: Progress['activity']): void {
    this.doing = { checker, relation, activity };
    if (activity === 'asking cases') this.firstCaseAt ??= this.clock.now();
    this.show();
  }

  addCase(): void {
    this.cases++;
    this.show();
  }

  private show(): void {
    if (!this.listener || !this.doing) return;
    const { cases, total, findings, typicalMs, jobs } = this;
    const now = this.clock.now();
    const eachMs =
      cases >= CASES_FOR_A_RATE ? (now - (this.firstCaseAt ?? now)) / cases : (typicalMs ?? Infinity) / jobs;
    const leftMs = Math.min(
      this.endsAt - now,
      total === undefined ? Infinity : Math.max(1, total - cases) * eachMs,
    );
    const secondsLeft = leftMs < Infinity ? Math.max(0, leftMs / 1000) : undefined;
    const { checker, relation, activity } = this.doing;
    this.listener({ checker, relation, activity, cases, total, findings, secondsLeft });
  }
}
