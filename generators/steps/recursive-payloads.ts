/** Payloads that lead back into the type that carries them. */
import { dual, naiveDual } from '../../spec/duality';
import type { Pair } from '../../spec/question';
import type { SessionType } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { copyGraph, graphNode, jointEdges, jointNodes, nodesOf } from '../graph';
import type { RandomSource } from '../random/random-source';
import type { GraphContext } from './shapes';

/** A message in front of each of two states. */
function afterOneMessage({ random, labels, direction }: GraphContext, states: GraphNode[]): GraphNode[] {
  const [kind, label, isCarried] = [direction(), random.pick(labels), random.chance(0.3)];
  return states.map((state) =>
    graphNode(kind, [isCarried ? { label, carried: state, to: graphNode('end') } : { label, to: state }]),
  );
}

/** Makes messages that both sides have carry states that face each other, and now and then spoils one. */
export function addRecursivePayloads(context: GraphContext, pair: [GraphNode, GraphNode]): void {
  const { random } = context;
  const states = jointNodes(...pair, 20).filter(([one]) => one.kind !== 'end');
  const chosen = random.shuffle(jointEdges(...pair, 20)).slice(0, random.int(1, 2));
  for (const edges of chosen) {
    const facing = random.chance(0.5) ? pair : random.pick(states);
    const carried = random.chance(0.3) ? afterOneMessage(context, facing) : facing;
    for (const [side, edge] of edges.entries()) [edge.payload, edge.carried] = [undefined, carried[side]];
  }
  if (chosen.length === 0) return;
  const side = random.int(0, 1);
  const edge = chosen[0][side];
  // A copy means the same, and is written as a closed type.
  const copy = (): GraphNode => copyGraph(edge.carried as GraphNode);
  const anyState = (): GraphNode => random.pick(nodesOf(pair[side]));
  if (random.chance(0.35)) edge.carried = random.pick([copy, anyState])();
}

/** From two types whose directions are alike: one against the other's dual, or against its naive dual, in either order. */
export function nearDuals(random: RandomSource, { left, right }: Pair<SessionType>): Pair<SessionType> {
  const turned = random.chance(0.25) ? naiveDual(right) : dual(right);
  return random.chance(0.5) ? { left, right: turned } : { left: turned, right: left };
}
