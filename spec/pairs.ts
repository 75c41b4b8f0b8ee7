import { enforceLimit } from './limits';

/** A map from ordered pairs, by identity, that refuses to outgrow memory. */
export class PairMap<Key, Value> {
  private readonly rows = new Map<Key, Map<Key, Value>>();
  private writes = 0;

  get(left: Key, right: Key): Value | undefined {
    return this.rows.get(left)?.get(right);
  }

  set(left: Key, right: Key, value: Value): void {
    enforceLimit('pairs of states held as objects', ++this.writes);
    const row = this.rows.get(left);
    if (row) row.set(right, value);
    else this.rows.set(left, new Map<Key, Value>().set(right, value));
  }
}

export class PairSet<Key> {
  private readonly members = new PairMap<Key, true>();

  /** Adds the pair, and says whether it was new. */
  add(left: Key, right: Key): boolean {
    if (this.members.get(left, right)) return false;
    this.members.set(left, right, true);
    return true;
  }
}
