/** Which rules a comparison of two types puts to work. */
import type { Edge, GraphNode } from '../../generators/graph';
import { graphOf, jointNodes } from '../../generators/graph';
import type { Question } from '../../spec/question';
import type { Sides } from '../../spec/sides';
import type { Type } from '../../spec/terms';
import type { ClashRules, RulesInUse } from '../definition';

const MOST_PAIRS = 50_000;
/** Payloads may lead back to their own state, so the search among them needs an end. */
const MOST_WITH_PAYLOADS = 300;

type StatePair = [GraphNode, GraphNode];

/** How two states differ, if they do. */
function difference([one, other]: StatePair, { areOpposite }: Sides): string[] {
  const areChoices = [one, other].every(({ kind }) => kind === 'send' || kind === 'receive');
  if (!areChoices || (one.kind !== other.kind) !== areOpposite)
    return one.kind === other.kind && !areChoices ? [] : [`rule:${one.kind}/${other.kind}`];
  if (one.role !== other.role) return ['rule:roles'];
  const labels = new Set([...one.edges, ...other.edges].map(({ label }) => label));
  return labels.size > Math.min(one.edges.length, other.edges.length) ? [`rule:${one.kind}-labels`] : [];
}

/** The types that two states carry under one label, both ways round, since either may have to be the lower. */
function carriedPairs([one, other]: StatePair): StatePair[] {
  const stateOf = ({ carried, payload }: Edge): GraphNode | undefined =>
    carried ?? (payload && payload.kind !== 'sort' ? graphOf(payload) : undefined);
  return one.edges.flatMap((edge) => {
    const ours = stateOf(edge);
    const partner = ours && other.edges.find(({ label }) => label === edge.label);
    const theirs = partner && stateOf(partner);
    return theirs ? [...jointNodes(ours, theirs), ...jointNodes(theirs, ours)] : [];
  });
}

export function rulesBetweenStates(question: Question, sides: Sides, clashes: ClashRules): RulesInUse {
  const pairs = jointNodes(graphOf(question.left), graphOf(question.right as Type), MOST_PAIRS);
  const all = [...pairs];
  for (const pair of all) if (all.length < MOST_WITH_PAYLOADS) all.push(...carriedPairs(pair));
  // The arguments of arrows are compared the other way round.
  const swapped =
    sides.left === 'lambda' ? pairs.slice(1).map(([one, other]): StatePair => [other, one]) : [];
  return {
    atStart: clashes.pathTo(question)?.length ? [] : difference(pairs[0], sides),
    anywhere: [...all, ...swapped].flatMap((pair) => difference(pair, sides)),
  };
}
