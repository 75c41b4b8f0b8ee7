/** From the queues that were found at each control to a certificate, by the subset construction. */
import type { AsyncSimulation, PendingState } from '../../spec/certificate';
import { addTo, append } from '../../spec/lists';
import type { Control, Machine } from './machine';
import type { Words } from './words';
import { EMPTY } from './words';

/** A computation that yields the steps that it has taken, so that several can share a budget. */
export type Work<Result> = Generator<number, Result>;

/** A nondeterministic automaton over messages, whose states are numbers. */
export interface QueueSets {
  accepts(state: number): boolean;
  stepsFrom(state: number): (readonly [message: number, to: number])[];
}

/** Each word as the state that accepts that word alone. */
export const singleWords = (words: Words, messageOf = (letter: number) => letter): QueueSets => ({
  accepts: (word) => word === EMPTY,
  stepsFrom: (word) => (word === EMPTY ? [] : [[messageOf(words.first(word)), words.rest(word)]]),
});

/** A summary may allow a start that no queue has. The verifier would take a step towards it for a real receive. */
function withoutDeadEnds({ pairs, pending }: AsyncSimulation): AsyncSimulation {
  const sources = new Map<number, number[]>();
  pending.forEach(({ next }, state) => next.forEach(({ to }) => addTo(sources, to, state)));
  const live = new Set([...pending.keys()].filter((state) => pending[state].accepts));
  for (const state of live) for (const source of sources.get(state) ?? []) live.add(source);
  if (live.size === pending.length) return { pairs, pending };
  return {
    pairs: pairs.filter(([, , state]) => live.has(state)),
    pending: pending.map(({ accepts, next }) => ({ accepts, next: next.filter(({ to }) => live.has(to)) })),
  };
}

/** `reached` has, for each control, the states of `sets` that together accept its queues. */
export function* simulationOf(
  { messages }: Machine,
  reached: ReadonlyMap<Control, readonly number[]>,
  sets: QueueSets,
): Work<AsyncSimulation> {
  const subsets: number[][] = [];
  const numbers = new Map<string, number>();
  function numberOf(states: readonly number[]): number {
    const subset = [...new Set(states)].sort((one, other) => one - other);
    const key = subset.join();
    if (!numbers.has(key)) numbers.set(key, append(subsets, subset));
    return numbers.get(key) as number;
  }
  const pairs = [...reached].map(
    ([{ left, right }, states]) => [left.place, right.place, numberOf(states)] as const,
  );
  const pending: PendingState[] = [];
  for (const subset of subsets) {
    const steps = subset.flatMap((state) => sets.stepsFrom(state));
    const targets = new Map<number, number[]>();
    for (const [message, to] of steps) addTo(targets, message, to);
    pending.push({
      accepts: subset.some((state) => sets.accepts(state)),
      next: [...targets].map(([message, states]) => ({ ...messages[message], to: numberOf(states) })),
    });
    yield 1 + steps.length;
  }
  return withoutDeadEnds({ pairs, pending });
}
