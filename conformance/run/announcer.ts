/** Tells a listener of findings while the run goes on. A wrong no is held back a little, so that a wrong yes can come first. */
import type { Clock } from '../clock';
import type { Group } from '../findings/group';

const LONGEST_HOLD_MS = 10_000;

export class Announcer {
  /** Each with the canceller of its release. */
  private readonly held = new Map<Group, (() => void) | undefined>();

  constructor(
    private readonly clock: Clock,
    private readonly announce: (group: Group) => void,
  ) {}

  add(group: Group): void {
    const { answer, kind } = group;
    if (answer.type !== 'verdict' || answer.result) return this.announce(group);
    // An unstable group may yet give way to one with a wrong yes, so it waits for the end.
    const cancel =
      kind === 'unstable' ? undefined : this.clock.after(LONGEST_HOLD_MS, () => this.release(group));
    this.held.set(group, cancel);
  }

  /** `kept` are the groups that the run ends with. */
  close(kept: readonly Group[]): void {
    for (const group of kept) if (this.held.has(group)) this.release(group);
  }

  private release(group: Group): void {
    this.held.get(group)?.();
    this.held.delete(group);
    this.announce(group);
  }
}
