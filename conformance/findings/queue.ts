/**
 * Failures on their way to being examined. They go part by part, so that the findings do not depend on the number of jobs:
 * wrong yeses first, and then the smallest. The first of a kind goes ahead if it would be kept waiting.
 */
import type { Clock } from '../clock';
import { isLate } from '../connect/connection';
import type { FeatureErrors } from './feature-errors';
import type { Failure } from './group';
import type { FailureGroups } from './groups';

const inTurn = (one: Failure, other: Failure): number =>
  Number(other.kind === 'wrong-accept') - Number(one.kind === 'wrong-accept') ||
  one.origin.messages - other.origin.messages;
const sortOf = ({ status, kind, isListed }: Failure): string => `${status} ${kind} ${isListed}`;

export class FailureQueue {
  /** The failures of each part, and once it is closed, its number of cases. */
  private readonly parts = new Map<number, { failures: Failure[]; cases?: number }>();
  private readonly ready: Failure[] = [];
  /** When each sort of failure must be looked at, until one of it has been. */
  private readonly dueAt = new Map<string, number>();
  private nextPart = 0;
  private isBusy = false;

  constructor(
    private readonly groups: FailureGroups,
    private readonly errors: FeatureErrors,
    private readonly clock: Clock,
    private readonly longestWaitMs: number,
    private readonly onBusy: (isBusy: boolean) => void,
  ) {}

  /** A failure that belongs to no part is next in turn. */
  add(failure: Failure, part?: number): void {
    if (failure.status === 'failed') this.errors.noteFailed(failure.answer);
    (part === undefined ? this.ready : this.partAt(part).failures).push(failure);
    const waitMs = isLate(failure.answer) ? 0 : this.longestWaitMs;
    if (!this.dueAt.has(sortOf(failure))) this.dueAt.set(sortOf(failure), this.clock.now() + waitMs);
  }

  close(part: number, cases: number): void {
    this.partAt(part).cases = cases;
  }

  /** Examines what is due, or everything, unless another job is doing so. */
  async examine(everything = false): Promise<void> {
    if (this.isBusy || !this.fill(everything)) return;
    this.onBusy((this.isBusy = true));
    try {
      while (this.fill(everything)) {
        const [failure] = this.ready;
        this.dueAt.set(sortOf(failure), Infinity);
        await this.groupingFor(failure).examine(failure);
        this.ready.shift();
      }
    } finally {
      this.onBusy((this.isBusy = false));
    }
  }

  /** Puts what is left into groups without asking the checker, so that no failure goes unreported. */
  abandon(): void {
    const left = [...this.ready, ...[...this.parts.values()].flatMap(({ failures }) => failures)];
    for (const failure of left.sort(inTurn)) this.groupingFor(failure).countUnexamined(failure);
    this.groups.close();
    this.errors.close();
  }

  private groupingFor({ status }: Failure): FailureGroups | FeatureErrors {
    return status === 'failed' ? this.groups : this.errors;
  }

  private partAt(index: number): { failures: Failure[]; cases?: number } {
    const part = this.parts.get(index) ?? { failures: [] };
    this.parts.set(index, part);
    return part;
  }

  /** Whether a failure is ready. */
  private fill(everything: boolean): boolean {
    const { parts, ready } = this;
    const isNextClosed = (): boolean => everything || parts.get(this.nextPart)?.cases !== undefined;
    while (ready.length === 0 && parts.size > 0 && isNextClosed()) {
      const { failures, cases = 0 } = this.partAt(this.nextPart);
      parts.delete(this.nextPart++);
      this.groups.earnQuestionsFor(cases);
      ready.push(...failures.sort(inTurn));
    }
    const overdue = [...this.dueAt].find(([, time]) => time <= this.clock.now())?.[0];
    for (const { failures } of overdue ? parts.values() : []) {
      const index =
        ready.length > 0 ? -1 : failures.sort(inTurn).findIndex((failure) => sortOf(failure) === overdue);
      if (index >= 0) ready.push(...failures.splice(index, 1));
    }
    return ready.length > 0;
  }
}
