/** Which rules a comparison of two types puts to work. */
import type { GraphNode } from '../../generators/graph';
import { graphOf, jointNodes } from '../../generators/graph';
import type { Question } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import type { Type } from '../../spec/terms';
import type { ClashRules, RulesInUse } from '../definition';

const MOST_PAIRS = 50_000;

/** How two states differ, if they do. */
function difference([one, other]: [GraphNode, GraphNode], { areOpposite }: Sides): string[] {
  const areChoices = [one, other].every(({ kind }) => kind === 'send' || kind === 'receive');
  if (!areChoices || (one.kind !== other.kind) !== areOpposite)
    return one.kind === other.kind && !areChoices ? [] : [`rule:${one.kind}/${other.kind}`];
  if (one.role !== other.role) return ['rule:roles'];
  const labels = new Set([...one.edges, ...other.edges].map(({ label }) => label));
  return labels.size > Math.min(one.edges.length, other.edges.length) ? [`rule:${one.kind}-labels`] : [];
}

export function rulesBetweenStates(question: Question, sides: Sides, clashes: ClashRules): RulesInUse {
  const pairs = jointNodes(graphOf(question.left), graphOf(question.right as Type), MOST_PAIRS);
  // The arguments of arrows are compared the other way round.
  const swapped =
    sides.left === 'lambda' ? pairs.slice(1).map(([one, other]): [GraphNode, GraphNode] => [other, one]) : [];
  return {
    atStart: clashes.pathTo(question)?.length ? [] : difference(pairs[0], sides),
    anywhere: [...pairs, ...swapped].flatMap((pair) => difference(pair, sides)),
  };
}
