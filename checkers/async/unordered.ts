/**
 * The coarsest description of the queues at a control: which messages they may hold, in any order, and a least length.
 * It is enough where the left takes whatever may be pending, and its cost does not grow with the orders that wide choices allow.
 */
import type { AsyncSimulation } from '../../spec/certificate';
import { append } from '../../spec/lists';
import type { Control, Machine } from './machine';
import { NOTHING } from './machine';
import type { Work } from './simulation';
import { simulationOf } from './simulation';

interface Queues {
  mayBeEmpty: boolean;
  /** Of those that are not empty. `least` is infinite if there are none. */
  readonly messages: Set<number>;
  least: number;
}

/** In the automaton, state 0 accepts the empty queue alone. */
function simulationFrom(machine: Machine, found: ReadonlyMap<Control, Queues>): Work<AsyncSimulation> {
  const states = [{ messages: [] as number[], owed: 0 }];
  const numbers = new Map<string, number>();
  function stateOf(messages: number[], owed: number): number {
    const key = `${owed}:${messages.join()}`;
    if (!numbers.has(key)) numbers.set(key, append(states, { messages, owed }));
    return numbers.get(key) as number;
  }
  const sorted = (messages: Set<number>): number[] => [...messages].sort((one, other) => one - other);
  const reached = new Map(
    [...found].map(([control, { mayBeEmpty, messages, least }]) => [
      control,
      [...(mayBeEmpty ? [0] : []), ...(messages.size > 0 ? [stateOf(sorted(messages), least)] : [])],
    ]),
  );
  return simulationOf(machine, reached, {
    accepts: (state) => states[state].owed === 0,
    stepsFrom(state) {
      const { messages, owed } = states[state];
      const to = stateOf(messages, Math.max(0, owed - 1));
      return messages.map((message) => [message, to]);
    },
  });
}

/** Undefined if a clash cannot be ruled out in this way. */
export function* unorderedSearch(machine: Machine): Work<AsyncSimulation | undefined> {
  const found = new Map<Control, Queues>();
  const waiting = new Set<Control>();
  /** Adds the queues of these messages that have `least` or more, which includes the empty one if that is 0. */
  function reach(control: Control, messages: Iterable<number>, least: number): void {
    const known = found.get(control) ?? { mayBeEmpty: false, messages: new Set(), least: Infinity };
    const before = [known.mayBeEmpty, known.messages.size, known.least].join();
    known.mayBeEmpty ||= least === 0;
    for (const message of messages) {
      known.messages.add(message);
      known.least = Math.min(known.least, Math.max(1, least));
    }
    found.set(control, known);
    if ([known.mayBeEmpty, known.messages.size, known.least].join() !== before) waiting.add(control);
  }

  reach(machine.start, [], 0);
  for (const control of waiting) {
    waiting.delete(control);
    const { mayBeEmpty, messages, least } = found.get(control) as Queues;
    const held = [...messages];
    // Only a receive of the left depends on which message is first.
    const firsts = control.left.kind === 'receive' ? held : held.slice(0, 1);
    const targets = new Set<Control>();
    for (const first of mayBeEmpty ? [NOTHING, ...firsts] : firsts) {
      const moves = machine.movesFrom(control, first);
      if (!moves) return undefined;
      const [before, length] = first === NOTHING ? [[], 0] : [held, least];
      for (const { to, message, effect } of moves) {
        const isRepeat = first !== NOTHING && targets.size === targets.add(to).size;
        const after = length + { none: 0, adds: 1, takes: -1 }[effect];
        if (!isRepeat) reach(to, before, after);
        if (effect === 'adds') reach(to, [message], after);
        yield isRepeat ? 1 : 1 + (before.length >> 2);
      }
    }
  }
  return yield* simulationFrom(machine, found);
}
