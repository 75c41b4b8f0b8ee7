/** Pairs whose sides are two states of one list of equations. */
import { freshNames } from '../../spec/binding';
import { withBinders } from '../../spec/equations';
import { times } from '../../spec/lists';
import type { Pair } from '../../spec/question';
import type { SessionType } from '../../spec/terms';
import { asSessionType, variable } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { assemble, copyNode, nodesOf, retarget, successors } from '../graph';
import type { RandomSource } from '../random/random-source';
import type { BinderStyle } from './graphs-to-terms';
import type { Shape } from './shapes';
import { randomGraph } from './shapes';

/** Two states that unfold to the same tree, in one graph whose copies of a smaller one lead into each other. */
export const twoStatesOfOneGraph: Shape = (context, size) => {
  const { random } = context;
  const nodes = nodesOf(randomGraph(context, random.int(1, Math.min(size, 4)), random.pick([0.7, 1])));
  const layers = times(random.pick([2, 2, 3, 3]), () => nodes.map(copyNode));
  for (const node of layers.flat()) retarget(node, (old) => random.pick(layers)[nodes.indexOf(old)]);
  return [layers[0][0], layers[random.chance(0.05) ? 0 : 1][0]];
};

/** Each side as a term, with a binder for each equation that it passes. Undefined if one has more than `most` nodes. */
export function pairFromOneGraph(
  random: RandomSource,
  { names }: BinderStyle,
  starts: [GraphNode, GraphNode],
  most: number,
): Pair<SessionType> | undefined {
  const nodes = [...new Set(starts.flatMap(nodesOf))];
  const uses = nodes.flatMap(successors);
  // Checkers of equations key their assumptions by two names, and repeats of one word join alike in many ways.
  const areRepeats = random.chance(0.3);
  const isNamed = (node: GraphNode): boolean =>
    starts.includes(node) ||
    (node.kind !== 'end' &&
      (areRepeats || uses.indexOf(node) < uses.lastIndexOf(node) || random.chance(0.5)));
  const fresh = freshNames(new Set());
  const { variables } = names;
  const nameOf = (index: number): string =>
    areRepeats ? variables[0].repeat(index + 1) : variables[index % variables.length];
  const named = new Map(nodes.filter(isNamed).map((node, index) => [node, fresh(nameOf(index))]));
  const typeOf = (node: GraphNode): SessionType =>
    asSessionType(
      assemble(
        node,
        successors(node).map((next) =>
          named.has(next) ? variable(named.get(next) as string) : typeOf(next),
        ),
      ),
    );
  const equations = [...named].map(([node, name]) => ({ name, type: typeOf(node) }));
  const [left, right] = starts.map((start) => withBinders(named.get(start) as string, equations, most));
  return left && right && { left, right };
}
