/** Section 5.2: Kozen, Palsberg and Schwartzbach's algorithm. */
import { enforceLimit } from '../spec/limits';
import { addIfNew } from '../spec/lists';
import type { SessionType } from '../spec/terms';
import type { StepCounter } from './checker';
import type { State, TermAutomaton } from './term-automaton';
import { termAutomaton } from './term-automaton';

/** Definition 7: ⊑ on constructors. */
export function constructorBelow(one: State, other: State, counter?: StepCounter): boolean {
  if (one.kind !== other.kind) return false;
  const [fewer, more] = one.kind === 'send' ? [one, other] : [other, one];
  for (const action of fewer.edges.keys()) {
    if (counter) counter.steps++;
    if (!more.edges.has(action)) return false;
  }
  return true;
}

/** Definition 8: the states of M ◀ N that can be reached, which are all that its language depends on. */
export function* productStates(
  one: TermAutomaton,
  other: TermAutomaton,
  counter?: StepCounter,
): Generator<[State, State]> {
  const key = (t: State, u: State): number => t.place * other.places + u.place;
  const seen = new Set([key(one.initial, other.initial)]);
  const pending: [State, State][] = [[one.initial, other.initial]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    yield pair;
    for (const [action, t] of pair[0].edges) {
      if (counter) counter.steps++;
      const u = pair[1].edges.get(action);
      if (u && addIfNew(seen, key(t, u))) pending.push([t, u]);
    }
    enforceLimit('pairs of states held as objects', seen.size);
  }
}

/** Theorem 6: `T ≤ U` if no accepting state can be reached. */
export function productIsEmpty(left: SessionType, right: SessionType, counter?: StepCounter): boolean {
  for (const [t, u] of productStates(termAutomaton(left), termAutomaton(right), counter)) {
    if (counter) counter.steps++;
    if (!constructorBelow(t, u, counter)) return false;
  }
  return true;
}
