/** Goes through the configurations of a machine one by one, to a clash or until there are no more. */
import type { AsyncSimulation } from '../../spec/certificate';
import { addTo } from '../../spec/lists';
import type { Control, Machine, Move } from './machine';
import type { Work } from './simulation';
import { simulationOf, singleWords } from './simulation';
import { EMPTY, keyWith, Words } from './words';

export interface Configuration {
  readonly control: Control;
  readonly queue: number;
  /** How it was first reached. */
  readonly from?: Configuration;
  readonly move?: Move;
}

export function queueAfter(words: Words, queue: number, { effect, message }: Move): number {
  if (effect === 'none') return queue;
  return effect === 'adds' ? words.append(queue, message) : words.rest(queue);
}

/**
 * Those that wait, nearest first, except that one goes behind all others for each earlier one with its control and first
 * message. A clash that takes many laps to reach is then not held up by all the queues that are possible on the way.
 */
class Frontier {
  private readonly rounds: { readonly waiting: Configuration[]; taken: number }[] = [];
  private readonly timesSeen = new Map<number, number>();
  private lowest = 0;

  add(configuration: Configuration, first: number): void {
    const key = keyWith(first + 1, configuration.control.id);
    const round = this.timesSeen.get(key) ?? 0;
    this.timesSeen.set(key, round + 1);
    (this.rounds[round] ??= { waiting: [], taken: 0 }).waiting.push(configuration);
    this.lowest = Math.min(this.lowest, round);
  }

  take(): Configuration | undefined {
    for (; this.lowest < this.rounds.length; this.lowest++) {
      const round = this.rounds[this.lowest];
      if (round.taken < round.waiting.length) return round.waiting[round.taken++];
    }
    return undefined;
  }
}

function movesTo(configuration: Configuration): Move[] {
  const moves: Move[] = [];
  for (let at = configuration; at.from && at.move; at = at.from) moves.push(at.move);
  return moves.reverse();
}

/** The moves to a clash, or a finite simulation. If there is neither, it goes on for ever. */
export function* exactSearch(machine: Machine): Work<Move[] | AsyncSimulation> {
  const [words, frontier] = [new Words(), new Frontier()];
  const seen = new Set<number>();
  const reached = new Map<Control, number[]>();
  function reach(configuration: Configuration): void {
    const { control, queue } = configuration;
    if (seen.size === seen.add(keyWith(queue, control.id)).size) return;
    addTo(reached, control, queue);
    frontier.add(configuration, words.first(queue));
  }
  reach({ control: machine.start, queue: EMPTY });
  for (let from = frontier.take(); from; from = frontier.take()) {
    const wordsBefore = words.count;
    const moves = machine.movesFrom(from.control, words.first(from.queue));
    if (!moves) return movesTo(from);
    for (const move of moves)
      reach({ control: move.to, queue: queueAfter(words, from.queue, move), from, move });
    yield 1 + moves.length + words.count - wordsBefore;
  }
  return yield* simulationOf(machine, reached, singleWords(words));
}
