/** Passes for faults that need many steps: loops go as far as a long type does, with far fewer messages. */
import type { GraphNode } from '../generators/graph';
import { graphNode, graphOf, jointNodes } from '../generators/graph';
import { areCoprime, loopsWithOneClash } from '../generators/steps/shapes';
import { times } from '../spec/lists';
import { withPair } from '../spec/question';
import { matchingUnder } from '../spec/sides';
import { num } from '../spec/sizes';
import type { Direction, Type } from '../spec/terms';
import { DIRECTIONS } from '../spec/terms';
import { fromGraphs } from './graph-edits';
import type { Pass, PlacesToClash } from './pass';

const FEWEST_STEPS = 8;

/** Odd lengths around half of the depth. */
const oddHalves = (depth: number): number[] => [-2, 0, 2].map((step) => ((depth >> 1) | 1) + step);

type StepKind = Direction | 'arrow';

/** `length` steps of one kind, which go on to `last`, or else round again. */
function repeatedStep(kind: StepKind, length: number, last?: GraphNode): GraphNode {
  const nodes = times(length, () => graphNode(kind));
  nodes.forEach((node, index) => {
    const to = nodes[index + 1] ?? last ?? nodes[0];
    if (kind === 'arrow') node.edges.push({ label: '0', to: graphNode('top') });
    node.edges.push({ label: kind === 'arrow' ? '1' : 'a', to });
  });
  return nodes[0];
}

/** Two graphs whose directions are alike. They are built only if they are tried. */
type GraphPair = () => [GraphNode, GraphNode];

/** Pairs that first clash after about `depth` steps, and have fewer than `messages` messages if they can. */
export type LateClashes = (depth: number, messages: number) => Iterable<GraphPair>;

/** For an order on session types: two loops of coprime lengths that clash at the last pair of states to be reached. */
export const loopsThatClashLate: LateClashes = function* (depth, messages) {
  // Such loops have rare + 2 · common messages; for each total, the split that reaches furthest.
  for (let total = 7; total < messages && total * total < 16 * (depth + 1); total++) {
    const best = times(total >> 1, (common) => [total - 2 * common, common])
      .filter(([p, q]) => q > 1 && areCoprime(p, q))
      .sort(([p, q], [r, s]) => r * s - p * q)
      .at(0);
    for (const kind of best ? (['send', 'receive'] as const) : [])
      yield () => loopsWithOneClash(kind, ['a', 'b'], ...(best as [number, number]));
  }
};

/** A loop through an odd number of arguments comes back turned round, so its last result clashes on the second lap. */
function twoLaps(length: number): [GraphNode, GraphNode] {
  const loop = (size: number, last: GraphNode['kind']): GraphNode => {
    const nodes = times(size, () => graphNode('arrow'));
    nodes.forEach((node, index) =>
      node.edges.push(
        { label: '0', to: nodes[(index + 1) % size] },
        { label: '1', to: graphNode(index === size - 1 ? last : 'bot') },
      ),
    );
    return nodes[0];
  };
  return [loop(1, 'bot'), loop(length, 'top')];
}

/** For λ-calculus types. */
export const loopsThatClashOnTheSecondLap: LateClashes = (depth) =>
  oddHalves(depth).map((length) => () => twoLaps(length));

/** One loop against a run that stops after `depth` steps, each way round. */
const loopAgainstRun = (kind: StepKind, depth: number): GraphPair[] => [
  () => [repeatedStep(kind, 1), repeatedStep(kind, depth, graphNode(kind === 'arrow' ? 'bot' : 'end'))],
  () => [repeatedStep(kind, depth, graphNode(kind === 'arrow' ? 'top' : 'end')), repeatedStep(kind, 1)],
];

/** Equal loops of coprime lengths, which reach up to about `depth` pairs of states. */
function* coprimeLoops(kind: StepKind, depth: number): Generator<GraphPair> {
  for (let p = 2; (p - 1) * p < 2 * depth; p++)
    for (const q of p % 2 ? [p + 1, p + 2] : [p + 1])
      yield () => [repeatedStep(kind, p), repeatedStep(kind, q)];
}

/** Trades a long comparison for short loops that take as many steps. */
export const shortLoops = (
  placesToClash: PlacesToClash,
  lateClashes: LateClashes = () => [],
  kinds: readonly StepKind[] = DIRECTIONS,
): Pass =>
  function* (question, sides) {
    const { left, right } = question;
    const places = placesToClash(question);
    const depth = places ? places.length - 1 : jointNodes(graphOf(left), graphOf(right as Type)).length;
    if (depth < FEWEST_STEPS) return;
    const pairs = places
      ? [
          ...lateClashes(depth, num(left) + num(right)),
          ...kinds.flatMap((kind) => loopAgainstRun(kind, depth)),
        ]
      : kinds.flatMap((kind) => [...coprimeLoops(kind, depth)]);
    for (const graphs of pairs) {
      yield () => {
        const built = fromGraphs(question, sides, ...graphs());
        return built && withPair(built, matchingUnder(sides, built));
      };
    }
  };
