/** Tells a listener of findings while the run goes on. A wrong no is held back a little, so that a wrong yes can come first. */
import type { Group } from '../findings/group';

const LONGEST_HOLD_MS = 10_000;

export class Announcer {
  private readonly held = new Map<Group, NodeJS.Timeout | undefined>();

  constructor(private readonly announce: (group: Group) => void) {}

  add(group: Group): void {
    const { answer, kind } = group;
    if (answer.type !== 'verdict' || answer.result) return this.announce(group);
    // An unstable group may yet give way to one with a wrong yes, so it waits for the end.
    const timer = kind === 'unstable' ? undefined : setTimeout(() => this.release(group), LONGEST_HOLD_MS);
    this.held.set(group, timer);
  }

  /** `kept` are the groups that the run ends with. */
  close(kept: readonly Group[]): void {
    for (const group of kept) if (this.held.has(group)) this.release(group);
  }

  private release(group: Group): void {
    clearTimeout(this.held.get(group));
    this.held.delete(group);
    this.announce(group);
  }
}
