/** The on-the-fly product of two flat types, which stops at the first clash. */
import { enforceLimit } from '../../spec/limits';
import type { FlatTypes } from './compile';
import { NO_PAYLOAD } from './compile';
import { RULE, RULES } from './rule-table';
import { Visited } from './visited';

/** A pair takes this many integers: left state, right state, judgement, the pair before, and the step from it. */
export const STRIDE = 5;
/** A recorded pair ends up as an array and as JSON text. */
const RECORDED_SHARE = 0.04;
/** A waiting pair takes `STRIDE` integers, in an array that grows by doubling. */
const WAITING_SHARE = 0.1;

export interface Exploration {
  /** The offset in `pairs` of the clash, or −1 if there is none. */
  readonly clash: number;
  /** If recording, every pair that was met. A step is twice the left edge, plus one if into its payload. */
  readonly pairs: Int32Array;
}

class Explorer {
  private pairs = new Int32Array(3 * STRIDE);
  private end = 0;
  private readonly visited: (Visited | undefined)[] = [];
  /** For each label, the last edge indexed with it; the caller checks that the edge is of the right state. */
  private edgeByLabel: Int32Array | undefined;

  constructor(
    private readonly flat: FlatTypes,
    private readonly carried: Uint8Array,
    private readonly recording: boolean,
  ) {}

  private visitedUnder(judgement: number): Visited {
    const { rightRoot, kind } = this.flat;
    return (this.visited[judgement] ??= new Visited(rightRoot, kind.length - rightRoot));
  }

  private enqueue(left: number, right: number, judgement: number, parent: number, step: number): void {
    const { kind } = this.flat;
    // Only a certificate needs the pairs that owe nothing, and a wide choice may lead to a million of them.
    if (!this.recording && RULES[(judgement << 6) | (kind[left] << 3) | kind[right]] === RULE.done) return;
    if (!this.visitedUnder(judgement).add(left, right)) return;
    if (this.end === this.pairs.length) {
      enforceLimit('pairs of states', this.end / STRIDE, this.recording ? RECORDED_SHARE : WAITING_SHARE);
      const grown = new Int32Array(this.end * 2);
      grown.set(this.pairs);
      this.pairs = grown;
    }
    const { pairs, end } = this;
    pairs[end] = left;
    pairs[end + 1] = right;
    pairs[end + 2] = judgement;
    pairs[end + 3] = parent;
    pairs[end + 4] = step;
    this.end += STRIDE;
  }

  /** Queues the premises of a pair, or returns false if it clashes. */
  private expand(left: number, right: number, judgement: number, at: number): boolean {
    const { kind, firstEdge, label, target, payload, labelNames } = this.flat;
    const entry = (judgement << 6) | (kind[left] << 3) | kind[right];
    const rule = RULES[entry];
    if (rule <= RULE.done) return rule === RULE.done;
    const fewer = rule === RULE.rightInLeft ? right : left;
    const more = left + right - fewer;
    const [from, to] = [firstEdge[more], firstEdge[more + 1]];
    const count = firstEdge[fewer + 1] - firstEdge[fewer];
    if (count > to - from || (rule === RULE.same && count < to - from)) return false;

    for (let index = 0, indexed = false; index < count; index++) {
      const fewerEdge = firstEdge[fewer] + index;
      let other = from + index;
      if (label[fewerEdge] !== label[other]) {
        const edgeByLabel = (this.edgeByLabel ??= new Int32Array(labelNames.length));
        if (!indexed) for (let edge = from; edge < to; edge++) edgeByLabel[label[edge]] = edge;
        indexed = true;
        other = edgeByLabel[label[fewerEdge]];
        if (other < from || other >= to || label[other] !== label[fewerEdge]) return false;
      }
      const leftEdge = fewer === left ? fewerEdge : other;
      const rightEdge = fewerEdge + other - leftEdge;
      if ((payload[fewerEdge] === NO_PAYLOAD) !== (payload[other] === NO_PAYLOAD)) return false;
      this.enqueue(target[leftEdge], target[rightEdge], judgement, at, 2 * leftEdge);
      if (payload[fewerEdge] !== NO_PAYLOAD)
        this.enqueue(payload[leftEdge], payload[rightEdge], this.carried[entry], at, 2 * leftEdge + 1);
    }
    return true;
  }

  /** For each state with just one edge and no payload, its label and kind in one number; otherwise −1. */
  private plainSteps(): { signature: Int32Array; next: Int32Array } {
    const { kind, firstEdge, label, target, payload } = this.flat;
    const [signature, next] = [new Int32Array(kind.length), new Int32Array(kind.length)];
    for (let state = 0; state < kind.length; state++) {
      const edge = firstEdge[state];
      const isPlain = firstEdge[state + 1] === edge + 1 && payload[edge] === NO_PAYLOAD;
      signature[state] = isPlain ? (label[edge] << 3) | kind[state] : -1;
      if (isPlain) next[state] = target[edge];
    }
    return { signature, next };
  }

  /** Depth first, running through stretches of single messages without touching the stack. */
  private clashExists(): boolean {
    const { signature, next } = this.plainSteps();
    let explored = 0;
    while (this.end > 0) {
      this.end -= STRIDE;
      let left = this.pairs[this.end];
      let right = this.pairs[this.end + 1];
      const judgement = this.pairs[this.end + 2];
      const visited = this.visitedUnder(judgement);
      for (;;) {
        if ((++explored & 0xfffff) === 0) enforceLimit('pairs of states', explored);
        const one = signature[left];
        const other = signature[right];
        // A signature of −1 has kind 7, for which the table holds `clash`.
        if (
          one >> 3 !== other >> 3 ||
          RULES[(judgement << 6) | ((one & 7) << 3) | (other & 7)] <= RULE.done
        ) {
          if (!this.expand(left, right, judgement, 0)) return true;
          break;
        }
        left = next[left];
        right = next[right];
        if (!visited.add(left, right)) break;
      }
    }
    return false;
  }

  /** Breadth first, so that the path to the clash is a shortest one. */
  private firstClash(): number {
    for (let at = 0; at < this.end; at += STRIDE) {
      if (!this.expand(this.pairs[at], this.pairs[at + 1], this.pairs[at + 2], at)) return at;
    }
    return -1;
  }

  run(judgement: number): Exploration {
    this.enqueue(0, this.flat.rightRoot, judgement, -1, -1);
    if (!this.recording) return { clash: this.clashExists() ? 0 : -1, pairs: this.pairs };
    return { clash: this.firstClash(), pairs: this.pairs.subarray(0, this.end) };
  }
}

export function explore(
  flat: FlatTypes,
  judgement: number,
  carried: Uint8Array,
  recording: boolean,
): Exploration {
  return new Explorer(flat, carried, recording).run(judgement);
}
