/**
 * Looks for a finite description of all the queues that a machine can reach, and of some more, with no clash among them.
 *
 * A write is a message in the queue, tagged with where the types were when it was added. A short queue is kept as it is.
 * Longer ones are summed up by their first and last writes, by which write may follow which, and by a least length.
 * The tags keep the pattern of the loops, and the least length shows that the left will not run out of pending receives.
 */
import type { AsyncSimulation } from '../../spec/certificate';
import { addIfNew, addTo, append } from '../../spec/lists';
import type { Control, Machine, Move } from './machine';
import { NOTHING } from './machine';
import type { Work } from './simulation';
import { simulationOf, singleWords } from './simulation';
import type { Summary } from './summaries';
import { SummarySets } from './summaries';
import { EMPTY, keyWith, Words } from './words';

/** What tells writes of one message apart. More is more exact, and costs more. */
export const TAGS: readonly ((control: Control) => number)[] = [
  () => 0,
  ({ right }) => right.place,
  ({ id }) => id,
];

interface Precision {
  readonly tag: (typeof TAGS)[number];
  /** A queue of up to so many messages is kept as it is. */
  readonly longest: number;
  /** In a summary, a write is told apart by this many writes up to it. Such a run of writes is a node. */
  readonly context: number;
}

/** A word of writes, or a summary. */
interface Entry {
  readonly control: Control;
  readonly queues: number | Summary;
}

class Abstraction {
  /** Both words of writes and nodes. */
  private readonly words = new Words();
  private readonly writes = new Map<number, number>();
  private readonly writtenMessages: number[] = [];
  private readonly followers = new Map<number, number[]>();
  private readonly allEdges = new Set<number>();
  private readonly entries = new Map<number | string, Entry>();
  private readonly waiting = new Set<Entry>();
  private steps = 0;

  constructor(
    private readonly machine: Machine,
    private readonly precision: Precision,
  ) {}

  /** Undefined if a clash cannot be ruled out at this precision. */
  *run(): Work<AsyncSimulation | undefined> {
    const { machine, words, waiting } = this;
    this.reachWord(machine.start, EMPTY);
    for (const entry of waiting) {
      waiting.delete(entry);
      const { control, queues } = entry;
      const isWord = typeof queues === 'number';
      const write = isWord ? words.first(queues) : words.last(queues.first);
      const moves = machine.movesFrom(control, this.writtenMessages[write] ?? NOTHING);
      if (!moves) return undefined;
      for (const move of moves) {
        if (isWord) this.moveWord(queues, move);
        else if (move.effect === 'takes') yield* this.takeFirst(queues, move.to);
        else
          this.reachSummary(
            move.to,
            move.effect === 'adds' ? this.appended(queues, this.writeOf(move)) : queues,
          );
        yield this.newSteps();
      }
    }
    return yield* this.simulation();
  }

  private newSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps + 1;
  }

  private writeOf({ to, message }: Move): number {
    const key = keyWith(message, this.precision.tag(to));
    if (!this.writes.has(key)) this.writes.set(key, append(this.writtenMessages, message));
    return this.writes.get(key) as number;
  }

  private nodeAfter(node: number, write: number): number {
    const longer = this.words.append(node, write);
    return this.words.length(longer) > this.precision.context ? this.words.rest(longer) : longer;
  }

  private appended({ first, last, edges, least }: Summary, write: number): Summary {
    const node = this.nodeAfter(last, write);
    if (addIfNew(this.allEdges, keyWith(last, node))) addTo(this.followers, last, node);
    return { first, last: node, edges: new Set(edges).add(keyWith(last, node)), least: least + 1 };
  }

  private followersIn({ edges }: Summary, node: number): number[] {
    const all = this.followers.get(node) ?? [];
    this.steps += all.length;
    return all.filter((next) => edges.has(keyWith(node, next)));
  }

  private moveWord(word: number, move: Move): void {
    const { words } = this;
    if (move.effect !== 'adds')
      return this.reachWord(move.to, move.effect === 'takes' ? words.rest(word) : word);
    const longer = words.append(word, this.writeOf(move));
    if (words.length(longer) <= this.precision.longest) return this.reachWord(move.to, longer);
    const [oldest, ...others] = words.letters(longer);
    const first = this.nodeAfter(EMPTY, oldest);
    const alone: Summary = { first, last: first, edges: new Set(), least: 1 };
    this.steps += others.length + ((others.length ** 2) >> 3);
    this.reachSummary(
      move.to,
      others.reduce((summary, write) => this.appended(summary, write), alone),
    );
  }

  private *takeFirst(summary: Summary, to: Control): Work<void> {
    const { first, last, least } = summary;
    if (first === last && least === 1) this.reachWord(to, EMPTY);
    for (const second of this.followersIn(summary, first)) {
      // What can no longer be reached has left the queue.
      const [nodes, edges] = [new Set([second]), new Set<number>()];
      for (const node of nodes) {
        for (const next of this.followersIn(summary, node)) {
          nodes.add(next);
          edges.add(keyWith(node, next));
        }
      }
      if (nodes.has(last))
        this.reachSummary(to, { first: second, last, edges, least: Math.max(1, least - 1) });
      yield this.newSteps();
    }
  }

  private add(key: number | string, entry: Entry): void {
    this.entries.set(key, entry);
    this.waiting.add(entry);
  }

  private reachWord(control: Control, word: number): void {
    if (!this.entries.has(keyWith(word, control.id)))
      this.add(keyWith(word, control.id), { control, queues: word });
  }

  /** Summaries with one control, first and last are joined. Edges only come and `least` only falls, so this ends. */
  private reachSummary(control: Control, summary: Summary): void {
    const key = `${control.id},${summary.first},${summary.last}`;
    const entry = this.entries.get(key);
    this.steps += summary.edges.size >> 2;
    if (!entry) return this.add(key, { control, queues: { ...summary, edges: new Set(summary.edges) } });
    const known = entry.queues as Summary;
    const { size } = known.edges;
    for (const edge of summary.edges) known.edges.add(edge);
    if (known.edges.size > size || summary.least < known.least) this.waiting.add(entry);
    known.least = Math.min(known.least, summary.least);
  }

  private simulation(): Work<AsyncSimulation> {
    const { words, writtenMessages } = this;
    const sets = new SummarySets(
      singleWords(words, (write) => writtenMessages[write]),
      (node) => writtenMessages[words.last(node)],
    );
    const reached = new Map<Control, number[]>();
    for (const { control, queues } of this.entries.values())
      addTo(reached, control, typeof queues === 'number' ? queues : sets.startOf(queues));
    return simulationOf(this.machine, reached, sets);
  }
}

/** Tries ever finer precisions. It finds no clash, and so goes on for ever if there is one. */
export function* abstractSearch(machine: Machine, tag: Precision['tag']): Work<AsyncSimulation> {
  for (let longest = 0; ; longest = 1 + Math.ceil(1.5 * longest)) {
    for (const context of longest < 3 ? [1] : [1, Math.ceil(longest / 2)]) {
      const simulation = yield* new Abstraction(machine, { tag, longest, context }).run();
      if (simulation) return simulation;
      yield 1;
    }
  }
}
