/** From a pair of graphs to a pair of terms, with binders and branches written in many ways. */
import { binderNames } from '../../spec/binding';
import type { Pair } from '../../spec/question';
import { asSessionPair } from '../../spec/question';
import type { SessionType, Term, Type } from '../../spec/terms';
import type { GraphNode } from '../graph';
import { nodesOf, termOf } from '../graph';
import type { NameSet } from '../names/name-sets';
import type { RandomSource } from '../random/random-source';
import type { Naming } from './binders';
import { addBinders, nameBinders } from './binders';

export interface BinderStyle {
  readonly names: NameSet;
  /** Whether binders may share a name within one type, which the paper assumes they do not. */
  readonly repeatsBinders: boolean;
  /** How many needless binders a side may get. */
  readonly extraBinders: number;
}

function drawNaming(random: RandomSource, { repeatsBinders }: BinderStyle): Naming {
  return random.weighted<Naming>([
    [3, 'in-order'],
    [2, 'by-first-use'],
    [2, 'shuffled'],
    [repeatsBinders ? 2 : 0, 'by-depth'],
    [repeatsBinders ? 3 : 0, 'reused'],
  ]);
}

export function varyBinders<L extends Term, R extends Term>(
  random: RandomSource,
  style: BinderStyle,
  left: L,
  right: R,
  rightKind: 'rec' | 'nu' = 'rec',
): { left: L; right: R } {
  const { variables } = style.names;
  const extra = (): number =>
    random.chance(style.extraBinders > 3 ? 0.7 : 0.25)
      ? random.int(Math.ceil(style.extraBinders / 3), style.extraBinders)
      : 0;
  const naming = drawNaming(random, style);
  const named = nameBinders(random, addBinders(random, left, 'rec', extra()), variables, naming);
  const offset = random.chance(0.25) ? binderNames(named).length : 0;
  const otherNaming = random.chance(0.6) ? naming : drawNaming(random, style);
  return {
    left: named,
    right: nameBinders(random, addBinders(random, right, rightKind, extra()), variables, otherNaming, offset),
  };
}

/** Undefined if a side would be written with more than `most` nodes. */
export function pairFromGraphs(
  random: RandomSource,
  style: BinderStyle,
  graphs: [GraphNode, GraphNode],
  most: number,
): Pair<Type> | undefined {
  for (const root of graphs) {
    if (!random.chance(0.35)) continue;
    for (const node of nodesOf(root)) if (node.kind !== 'arrow') node.edges = random.shuffle(node.edges);
  }
  const [left, right] = graphs.map((root) => termOf(root, most));
  return left && right && varyBinders(random, style, left, right);
}

export function sessionPairFromGraphs(
  ...drawn: Parameters<typeof pairFromGraphs>
): Pair<SessionType> | undefined {
  const pair = pairFromGraphs(...drawn);
  return pair && asSessionPair(pair);
}
