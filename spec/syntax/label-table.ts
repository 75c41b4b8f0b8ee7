/**
 * Numbers for labels, in the order in which they are met. A `Map` reads the strings that it passes, so a look-up
 * in a large one takes several cache misses. This table takes one, and waits for many of them at once.
 */
import type { Branch } from '../terms';

/** From this many branches on, `numberEach` repays its set-up. */
export const MANY_BRANCHES = 256;
const BATCH = 128;
const MOST_IN_MAPS = 4096;
const NO_SLOTS = new Int32Array(0);

/** Labels that collide in one run do not in the next. No number depends on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

function mix(start: number, text: string): number {
  let hash = start;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0x85ebca6b) ^ (hash >>> 16);
}

export const labelHash = (label: string, role: string): number => mix(mix(SEED, role), label);

/** One label under two roles counts as two. No role is ''. */
export class LabelTable {
  size = 0;
  /** By number. It may have holes from `size` on. */
  readonly labels: string[] = [];
  /** By number, with a hole for no role. */
  private readonly roles: string[] = [];
  /** By role, until there are slots. For a few labels maps are faster, since a string keeps its own hash. */
  private readonly maps = new Map<string, Map<string, number>>();
  /** Open addressing, at most half full. The bits of an index hold a number plus one, and the rest its hash. */
  private slots = NO_SLOTS;

  constructor(private readonly hashOf = labelHash) {}

  hasAt(number: number, label: string, role: string): boolean {
    return number < this.size && this.labels[number] === label && this.roleAt(number) === role;
  }

  private roleAt(number: number): string {
    return (number < this.roles.length && this.roles[number]) || '';
  }

  numberOf(label: string, role: string): number {
    if (this.slots !== NO_SLOTS) return this.findOrAdd(label, role, this.hashOf(label, role));
    let numbers = this.maps.get(role);
    if (!numbers) this.maps.set(role, (numbers = new Map()));
    let number = numbers.get(label);
    if (number === undefined) numbers.set(label, (number = this.append(label, role)));
    if (this.size > MOST_IN_MAPS) this.reserve(2 * this.size);
    return number;
  }

  /** Numbers the label of each branch, and gives the numbers to `use` in order. */
  numberEach(branches: readonly Branch[], role: string, use?: (number: number) => void): void {
    this.reserve(Math.max(this.size, branches.length));
    const [hashes, fetched] = [new Int32Array(BATCH), new Int32Array(BATCH)];
    for (let start = 0; start < branches.length; start += BATCH) {
      const count = Math.min(BATCH, branches.length - start);
      const { slots } = this;
      for (let index = 0; index < count; index++)
        hashes[index] = this.hashOf(branches[start + index].label, role);
      // Nothing waits for these reads, so the processor brings all the slots into its cache together.
      for (let index = 0; index < count; index++) fetched[index] = slots[hashes[index] & (slots.length - 1)];
      for (let index = 0; index < count; index++) {
        const number = this.findOrAdd(branches[start + index].label, role, hashes[index]);
        use?.(number);
      }
    }
  }

  private findOrAdd(label: string, role: string, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const number = (slots[slot] & mask) - 1;
      if (((slots[slot] ^ hash) & ~mask) === 0 && this.hasAt(number, label, role)) return number;
    }
    const number = this.append(label, role);
    slots[slot] = (hash & ~mask) | this.size;
    if (2 * this.size > slots.length) this.reserve(2 * this.size);
    return number;
  }

  private append(label: string, role: string): number {
    this.labels[this.size] = label;
    if (role) this.roles[this.size] = role;
    return this.size++;
  }

  /** Makes slots for `count` labels in all, which is at least `size`. */
  private reserve(count: number): void {
    if (2 * count <= this.slots.length) return;
    const { size, labels } = this;
    this.slots = new Int32Array(1 << (32 - Math.clz32(2 * count - 1)));
    labels.length = count;
    this.size = 0;
    for (let number = 0; number < size; number++) this.numberOf(labels[number], this.roleAt(number));
  }
}
