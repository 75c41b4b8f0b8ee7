/** Passes for faults that need many steps: loops go as far as a long type does, with far fewer messages. */
import { dual } from '../../spec/duality';
import type { Question } from '../../spec/question';
import { withPair } from '../../spec/question';
import { num } from '../../spec/sizes';
import type { SessionType, Type } from '../../spec/terms';
import { times } from '../dice';
import { needleLoops } from '../generators/shapes';
import type { Node } from '../graph';
import { graphOf, jointNodes, node } from '../graph';
import { clashPath, fromGraphs, isBetweenTypes } from './folds';
import type { Candidate, Pass } from './pass';

const FEWEST_STEPS = 8;

/** Odd lengths around half of the depth. */
const oddHalves = (depth: number): number[] => [-2, 0, 2].map((step) => ((depth >> 1) | 1) + step);

const areCoprime = (p: number, q: number): boolean => (q === 0 ? p === 1 : areCoprime(q, p % q));

/** The graphs are built for ≤ or equality; where the sides face each other, the right one is turned round. */
function candidate(question: Question, graphs: () => [Node, Node]): Candidate {
  return () => {
    const found = fromGraphs(question, ...graphs());
    const faces = question.relation === 'safe' || question.relation === 'dual';
    return found && faces
      ? withPair(found, { left: found.left, right: dual(found.right as SessionType) })
      : found;
  };
}

/** `length` steps of one kind, which go on to `last`, or else round again. */
function run(kind: 'send' | 'receive' | 'arrow', length: number, last?: Node): Node {
  const nodes = times(length, () => node(kind));
  nodes.forEach((own, index) => {
    const to = nodes[index + 1] ?? last ?? nodes[0];
    if (kind === 'arrow') own.edges.push({ label: '0', to: node('top') });
    own.edges.push({ label: kind === 'arrow' ? '1' : 'a', to });
  });
  return nodes[0];
}

const kindsFor = ({ relation }: Question): ('send' | 'receive' | 'arrow')[] =>
  relation === 'lambda-subtype' ? ['arrow'] : ['send', 'receive'];

/** Two loops of coprime lengths that clash at the last pair of states to be reached. */
function* needles(question: Question, depth: number): Generator<Candidate> {
  // Such loops have rare + 2 · common messages; for each total, the split that reaches furthest.
  for (
    let total = 7;
    total < num(question.left) + num(question.right) && total * total < 16 * depth;
    total++
  ) {
    const best = times(total >> 1, (common) => [total - 2 * common, common])
      .filter(([p, q]) => q > 1 && areCoprime(p, q))
      .sort(([p, q], [r, s]) => r * s - p * q)
      .at(0);
    for (const kind of best ? (['send', 'receive'] as const) : [])
      yield candidate(question, () => needleLoops(kind, ['a', 'b'], ...(best as [number, number])));
  }
}

/** A loop through an odd number of arguments comes back turned round, so its last result clashes on the second lap. */
function twoLaps(length: number): [Node, Node] {
  const loop = (size: number, last: Node['kind']): Node => {
    const nodes = times(size, () => node('arrow'));
    nodes.forEach((own, index) =>
      own.edges.push(
        { label: '0', to: nodes[(index + 1) % size] },
        { label: '1', to: node(index === size - 1 ? last : 'bot') },
      ),
    );
    return nodes[0];
  };
  return [loop(1, 'bot'), loop(length, 'top')];
}

export const loops: Pass = function* (question) {
  if (!isBetweenTypes(question)) return;
  const path = clashPath(question);
  const depth = path
    ? path.goals.length - 1
    : jointNodes(graphOf(question.left), graphOf(question.right as Type)).length;
  if (depth < FEWEST_STEPS) return;
  if (path && (question.relation === 'subtype' || question.relation === 'safe'))
    yield* needles(question, depth + 1);
  if (path && question.relation === 'lambda-subtype')
    for (const length of oddHalves(depth)) yield candidate(question, () => twoLaps(length));
  for (const kind of kindsFor(question)) {
    if (path) {
      // One loop against a run that stops.
      yield candidate(question, () => [
        run(kind, 1),
        run(kind, depth, node(kind === 'arrow' ? 'bot' : 'end')),
      ]);
      yield candidate(question, () => [
        run(kind, depth, node(kind === 'arrow' ? 'top' : 'end')),
        run(kind, 1),
      ]);
    }
    for (let p = 2; !path && (p - 1) * p < 2 * depth; p++) {
      for (const q of p % 2 ? [p + 1, p + 2] : [p + 1])
        yield candidate(question, () => [run(kind, p), run(kind, q)]);
    }
  }
};
