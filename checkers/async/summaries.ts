/** Sets of long queues, and the automaton that accepts them. */
import { addTo, append } from '../../spec/lists';
import type { QueueSets } from './simulation';
import { partsOfKey } from './words';

/** The queues that go from the node `first` to the node `last` by `edges`, and have at least `least` messages. */
export interface Summary {
  readonly first: number;
  readonly last: number;
  /** Each is the key of a node with one that may follow it. */
  readonly edges: Set<number>;
  least: number;
}

/** What many summaries have in common. */
interface Graph {
  readonly last: number;
  readonly followers: Map<number, number[]>;
  readonly states: Map<string, number>;
}

/** Within a summary: just before or just after a node, with at least `owed` messages still to come. */
interface Point {
  readonly graph: Graph;
  readonly node: number;
  readonly isAfter: boolean;
  readonly owed: number;
}

/** Adds states with negative numbers, for the points of summaries, to an automaton of single words. */
export class SummarySets implements QueueSets {
  private readonly graphs = new Map<string, Graph>();
  private readonly points: Point[] = [];

  constructor(
    private readonly words: QueueSets,
    private readonly messageOf: (node: number) => number,
  ) {}

  startOf({ first, last, edges, least }: Summary): number {
    const key = `${last}:${Float64Array.from(edges).sort().join()}`;
    if (!this.graphs.has(key)) {
      const followers = new Map<number, number[]>();
      for (const edge of edges) addTo(followers, ...partsOfKey(edge));
      this.graphs.set(key, { last, followers, states: new Map() });
    }
    return this.stateOf({ graph: this.graphs.get(key) as Graph, node: first, isAfter: false, owed: least });
  }

  accepts(state: number): boolean {
    if (state >= 0) return this.words.accepts(state);
    const { graph, node, isAfter, owed } = this.points[~state];
    return isAfter && node === graph.last && owed === 0;
  }

  stepsFrom(state: number): ReturnType<QueueSets['stepsFrom']> {
    if (state >= 0) return this.words.stepsFrom(state);
    const { graph, node, isAfter, owed } = this.points[~state];
    return (isAfter ? (graph.followers.get(node) ?? []) : [node]).map((next) => [
      this.messageOf(next),
      this.stateOf({ graph, node: next, isAfter: true, owed: Math.max(0, owed - 1) }),
    ]);
  }

  private stateOf(point: Point): number {
    const { states } = point.graph;
    const key = `${point.node},${point.isAfter},${point.owed}`;
    if (!states.has(key)) states.set(key, ~append(this.points, point));
    return states.get(key) as number;
  }
}
