/** Roles on the choices of a pair: alike on both sides, and then perhaps different at one place. */
import type { GraphNode } from '../graph';
import { jointNodes, nodesOf } from '../graph';
import { awkwardNames, SEPARATORS } from '../names/name-sets';
import { pickFavouringLast, transpose } from './edits';
import type { GraphContext } from './shapes';

const PLAIN_ROLES = ['p', 'q', 'r'];

function drawRoles({ random, labels }: GraphContext, isAwkward = false): readonly string[] {
  return random.weighted<() => readonly string[]>([
    [4, () => PLAIN_ROLES],
    [isAwkward ? 1 : 0, () => labels],
    [isAwkward ? 6 : 0, () => awkwardNames(random, 'p', 'q')],
  ])();
}

/** For each node, one that stands for all those that it faces, directly or through others. */
function facingClasses(pair: [GraphNode, GraphNode]): (node: GraphNode) => GraphNode {
  const parents = new Map<GraphNode, GraphNode>();
  function find(node: GraphNode): GraphNode {
    let root = node;
    for (let above = parents.get(root); above; above = parents.get(root)) root = above;
    if (root !== node) parents.set(node, root);
    return root;
  }
  for (const [one, other] of jointNodes(...pair, 100_000))
    if (find(one) !== find(other)) parents.set(find(one), find(other));
  return find;
}

/** Changes `node`, and perhaps the one that it faces. */
type RoleDefect = (
  context: GraphContext,
  roles: readonly string[],
  node: GraphNode,
  facing: GraphNode,
) => void;

const otherRole: RoleDefect = ({ random }, roles, node) => {
  node.role = random.pick(roles.filter((role) => role !== node.role));
};

const noRole: RoleDefect = (_, roles, node) => {
  node.role = node.role ? undefined : roles[0];
};

/** Role and label still join into the same text, as a key made of both would have them. */
const movedBoundary: RoleDefect = ({ random, labels }, roles, node, facing) => {
  const [middle, mark] = [random.pick(labels), random.pick(['', '', random.pick(SEPARATORS)])];
  facing.role ??= roles[0];
  node.role = facing.role + mark + middle;
  for (const edge of facing === node ? [] : facing.edges) edge.label = middle + mark + edge.label;
};

/** Messages with two participants change places, which the asynchronous relations allow. */
const overtaking: RoleDefect = (context, roles, node, facing) => {
  const [{ to: next }] = node.edges;
  if (node.edges.length > 1 || next.edges.length !== 1 || next.role === node.role)
    return otherRole(context, roles, node, facing);
  transpose(context, node, node);
  [node.role, next.role] = [next.role, node.role];
};

const DEFECTS: [number, RoleDefect][] = [
  [8, otherRole],
  [2, noRole],
  [1, movedBoundary],
  [1, overtaking],
];

/** Without a defect, the verdict stays as it was. */
export function addRoles(
  context: GraphContext,
  pair: [GraphNode, GraphNode],
  isAwkward: boolean | undefined,
  hasDefect: boolean,
): void {
  const { random } = context;
  const roles = drawRoles(context, isAwkward);
  const used = [...roles.slice(0, random.int(1, roles.length)), ...(random.chance(0.1) ? [undefined] : [])];
  const classOf = facingClasses(pair);
  const chosen = new Map<GraphNode, string | undefined>();
  for (const node of pair.flatMap(nodesOf)) {
    if (!chosen.has(classOf(node))) chosen.set(classOf(node), random.pick(used));
    node.role = chosen.get(classOf(node));
  }
  const choices = hasDefect
    ? jointNodes(...pair).filter((nodes) => nodes.every(({ edges }) => edges.length > 0))
    : [];
  if (choices.length === 0) return;
  const [node, facing] = random.shuffle(pickFavouringLast(random, choices));
  random.weighted(DEFECTS)(context, roles, node, facing);
}
