/** The start of an automaton that marks none. The order in which it lists its states never counts. */
import { addTo } from '../../lists';

interface Edge {
  readonly from: string;
  readonly to: string;
}

function neighbours(edges: readonly Edge[], of: keyof Edge, at: keyof Edge): Map<string, string[]> {
  const lists = new Map<string, string[]>();
  for (const edge of edges) addTo(lists, edge[of], edge[at]);
  return lists;
}

function reachedFrom(start: string, next: Map<string, string[]>, known = new Set<string>()): Set<string> {
  const pending = [start];
  known.add(start);
  for (let state = pending.pop(); state !== undefined; state = pending.pop())
    for (const other of next.get(state) ?? []) {
      if (!known.has(other)) pending.push(other);
      known.add(other);
    }
  return known;
}

/** The states that lead to every edge. */
export function possibleStarts(edges: readonly Edge[]): string[] {
  const targets = neighbours(edges, 'from', 'to');
  // If any state leads to all the others, then so does the last one from which a search has to begin.
  const seen = new Set<string>();
  let last: string | undefined;
  for (const state of targets.keys()) if (!seen.has(state)) reachedFrom((last = state), targets, seen);
  if (last === undefined || reachedFrom(last, targets).size < seen.size) return [];
  return [...reachedFrom(last, neighbours(edges, 'to', 'from'))].sort();
}

/** The state with the lowest number, if all are named like `0` and `1`, or like `s0` and `s1`. */
export function lowestNumbered(states: Iterable<string>): string | undefined {
  let lowest: { state: string; stem: string; number: number } | undefined;
  for (const state of states) {
    const [, stem, digits] = /^(\D*)(0|[1-9]\d*)$/.exec(state) ?? [];
    if (stem === undefined || (lowest && lowest.stem !== stem)) return undefined;
    if (!lowest || Number(digits) < lowest.number) lowest = { state, stem, number: Number(digits) };
  }
  return lowest?.state;
}
