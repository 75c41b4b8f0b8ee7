/** Pairs for asynchronous subtyping whose sides have the same sends and the same receives, woven together in two ways. */
import { times } from '../../spec/lists';
import type { Direction } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { graphNode } from '../graph';
import type { RandomSource } from '../random/random-source';
import type { GraphContext, Shape } from '../steps/shapes';

/** The order in which a type sends and receives: `start` once, and then `lap` for ever, or the end if that is empty. */
interface Schedule {
  readonly start: readonly Direction[];
  readonly lap: readonly Direction[];
}

/** The labels to choose from at each step in one direction, over and over. */
type Stream = readonly (readonly string[])[];

/** The type that takes its next step from the stream of sends or of receives, as the schedule says. */
function interleaving({ start, lap }: Schedule, streams: Record<Direction, Stream>): GraphNode {
  const order = [...start, ...lap];
  const nodes = new Map<string, [GraphNode, number, Record<Direction, number>]>();
  function nodeAt(place: number, done: Record<Direction, number>): GraphNode {
    const step = place < order.length ? place : start.length;
    const key = `${step},${done.send},${done.receive}`;
    if (!nodes.has(key)) nodes.set(key, [graphNode(order[step] ?? 'end'), step, done]);
    return nodes.get(key)?.[0] as GraphNode;
  }
  const root = nodeAt(0, { send: 0, receive: 0 });
  for (const [node, step, done] of nodes.values()) {
    if (node.kind === 'end') continue;
    const kind = order[step];
    const to = nodeAt(step + 1, { ...done, [kind]: (done[kind] + 1) % streams[kind].length });
    node.edges = streams[kind][done[kind]].map((label) => ({ label, to }));
  }
  return root;
}

/** Each choice doubles what follows it in a term, so there are few. */
function drawStreams({ random, labels }: GraphContext, choices: number): Record<Direction, Stream> {
  const stream = (): Stream =>
    times(random.pick([1, 1, 2, 2, 3]), () =>
      random.shuffle(labels).slice(0, random.chance(choices) ? 2 : 1),
    );
  return { send: stream(), receive: stream() };
}

const steps = (sends: number, receives: number): Direction[] => [
  ...times(sends, (): Direction => 'send'),
  ...times(receives, (): Direction => 'receive'),
];

/** In order, or shuffled. */
const mixed = (random: RandomSource, order: Direction[]): Direction[] =>
  random.chance(0.5) ? order : random.shuffle(order);

/** The left sends earlier in each lap, and perhaps more often. */
export const twoSchedules: Shape = (context, size) => {
  const { random } = context;
  const count = (): number => random.int(1, Math.min(3, 1 + (size >> 2)));
  const [sends, receives] = [count(), count()];
  const late = mixed(random, steps(sends, receives).reverse());
  const early = mixed(random, steps(sends + random.pick([0, 0, 0, 1, 2]), receives));
  const laps = (lap: Direction[]): Direction[] => times(random.pick([1, 1, 1, 2]), () => lap).flat();
  const streams = drawStreams(context, 0.25);
  const schedules: Schedule[] = random.chance(0.2)
    ? [mixed(random, steps(sends, receives)), late].map((start) => ({ start, lap: [] }))
    : [
        { start: steps(random.pick([0, 0, 1, 2, 3]), 0), lap: laps(early) },
        { start: steps(0, random.pick([0, 0, 0, 1, 2])), lap: laps(late) },
      ];
  return [interleaving(schedules[0], streams), interleaving(schedules[1], streams)];
};

/** The left sends faster than it reads, and one side's receives differ once in many laps: at the far end of the pile. */
export const rareReceive: Shape = (context, size) => {
  const { random, labels } = context;
  const streams = drawStreams(context, 0);
  const long = times(random.int(2, Math.max(2, size >> 1)), () => streams.receive).flat();
  const [usual] = long[long.length - 1];
  const odd = labels.find((label) => label !== usual) as string;
  const rare = { ...streams, receive: long.with(-1, [odd]) };
  const late = steps(1, random.int(1, 2)).reverse();
  const early = steps(random.int(2, 4), 1);
  const takesBoth = { ...streams, receive: streams.receive.with(-1, [usual, odd]) };
  const [left, right] = random.pick([
    [streams, rare],
    [rare, streams],
    [takesBoth, rare],
  ]);
  return [interleaving({ start: [], lap: early }, left), interleaving({ start: [], lap: late }, right)];
};

/** The left starts many sends ahead. It keeps its lead, or loses a little in each lap and so falls behind only late. */
export const longLead: Shape = (context, size) => {
  const { random } = context;
  const streams = drawStreams(context, 0);
  const [lead, sends, receives] = [random.int(2, Math.max(3, size)), random.int(1, 3), random.int(1, 3)];
  const late = steps(sends, receives).reverse();
  const schedules = random.weighted<Schedule[]>([
    [2, [steps(lead, lead), steps(lead, lead).reverse()].map((start) => ({ start, lap: [] }))],
    [2, [steps(lead, 0), []].map((start) => ({ start, lap: late }))],
    [
      3,
      [
        { start: steps(lead, 0), lap: steps(sends, receives + 1) },
        { start: [], lap: late },
      ],
    ],
  ]);
  return [interleaving(schedules[0], streams), interleaving(schedules[1], streams)];
};
