/** A type as a graph, apart from any one way to fold it into a term. Generators and the shrinker edit these. */
import type { BranchPlaces, Position } from '../spec/positions';
import { branchPlaces, head, positions } from '../spec/positions';
import { toJson } from '../spec/syntax/render';
import type { Branch, Choice, LambdaType, Payload, SessionType, Type } from '../spec/terms';
import { arrow, END, isChoice, rec, variable } from '../spec/terms';
import { withFields, withoutPayload } from '../spec/traversal';

export interface Edge {
  label: string;
  to: GraphNode;
  payload?: Payload;
  /** The branch that it was read from, which has any further fields. */
  readonly source?: Branch;
}

/** An arrow has two edges, labelled 0 and 1. */
export interface GraphNode {
  kind: 'end' | 'send' | 'receive' | 'top' | 'bot' | 'arrow';
  edges: Edge[];
  /** The choice that it was read from, which has any further fields. */
  readonly source?: Choice;
}

export const graphNode = (kind: GraphNode['kind'], edges: Edge[] = []): GraphNode => ({ kind, edges });

export function graphOf(type: Type): GraphNode {
  const nodes = new Map<Position, GraphNode>();
  function nodeAt(position: Position): GraphNode {
    const place = head(position);
    const { term } = place;
    if (!nodes.has(place))
      nodes.set(place, {
        kind: term.kind as GraphNode['kind'],
        edges: [],
        source: isChoice(term) ? term : undefined,
      });
    return nodes.get(place) as GraphNode;
  }
  const root = nodeAt(positions(type)[0]);
  for (const [place, { kind, edges, source }] of nodes) {
    if (kind === 'arrow')
      place.children.forEach((child, index) => edges.push({ label: `${index}`, to: nodeAt(child) }));
    const below = branchPlaces(place);
    for (const branch of source?.branches ?? []) {
      const { label, payload } = branch;
      edges.push({ label, payload, to: nodeAt((below.get(label) as BranchPlaces).next), source: branch });
    }
  }
  return root;
}

/** Nearest first. */
export function nodesOf(root: GraphNode): GraphNode[] {
  const found = new Set([root]);
  for (const { edges } of found) for (const { to } of edges) found.add(to);
  return [...found];
}

/** One node again, with edges of its own to the same targets. */
export const copyNode = (original: GraphNode): GraphNode => ({
  ...original,
  edges: original.edges.map((edge) => ({ ...edge })),
});

export function copyGraph(root: GraphNode): GraphNode {
  const copies = new Map(nodesOf(root).map((original) => [original, copyNode(original)]));
  for (const { edges } of copies.values())
    for (const edge of edges) edge.to = copies.get(edge.to) as GraphNode;
  return copies.get(root) as GraphNode;
}

const branchOf = ({ label, payload, source }: Edge, next: SessionType): Branch =>
  withFields(source && withoutPayload(source), payload ? { label, payload, next } : { label, next });

/** The same tree with equal states merged, by partition refinement. */
export function minimise(root: GraphNode): GraphNode {
  const nodes = nodesOf(copyGraph(root));
  let representative = new Map(nodes.map((node) => [node, 0]));
  for (let classes = 1; ;) {
    const firstOf = new Map<string, number>();
    const refined = nodes.map((node, index): [GraphNode, number] => {
      const edges = node.edges.map((edge) => toJson([branchOf(edge, END), representative.get(edge.to)]));
      const signature = toJson({ ...node.source, kind: node.kind, branches: edges.sort() });
      if (!firstOf.has(signature)) firstOf.set(signature, index);
      return [node, firstOf.get(signature) as number];
    });
    representative = new Map(refined);
    if (firstOf.size === classes) break;
    classes = firstOf.size;
  }
  for (const { edges } of nodes)
    for (const edge of edges) edge.to = nodes[representative.get(edge.to) as number];
  return nodes[0];
}

/** The pairs of nodes that the same labels lead to, nearest first, up to `most`. */
export function jointNodes(left: GraphNode, right: GraphNode, most = 5000): [GraphNode, GraphNode][] {
  const pairs: [GraphNode, GraphNode][] = [[left, right]];
  const partners = new Map([[left, new Set([right])]]);
  for (const [one, other] of pairs) {
    const theirs = new Map(other.edges.map(({ label, to }) => [label, to]));
    for (const { label, to } of one.edges) {
      const partner = theirs.get(label);
      const met = partners.get(to) ?? new Set();
      if (!partner || met.has(partner) || pairs.length >= most) continue;
      partners.set(to, met.add(partner));
      pairs.push([to, partner]);
    }
  }
  return pairs;
}

function assemble({ kind, edges, source }: GraphNode, parts: Type[]): Type {
  if (kind === 'arrow') return arrow(parts[0] as LambdaType, parts[1] as LambdaType);
  if (kind !== 'send' && kind !== 'receive') return { kind };
  const branches = edges.map((edge, index) => branchOf(edge, parts[index] as SessionType));
  return withFields(source, { kind, branches });
}

/** The graph as a term with distinct binders, or undefined if that takes more than `most` nodes. */
export function termOf(root: GraphNode, most: number): Type | undefined {
  interface Frame {
    readonly node: GraphNode;
    readonly parts: Type[];
    binder?: string;
  }
  const path: Frame[] = [{ node: root, parts: [] }];
  const onPath = new Map([[root, path[0]]]);
  for (let size = 1, binders = 0; size <= most;) {
    const frame = path[path.length - 1];
    const edge = frame.node.edges.at(frame.parts.length);
    if (edge) {
      size++;
      const ancestor = onPath.get(edge.to);
      if (ancestor) frame.parts.push(variable((ancestor.binder ??= `x${++binders}`)));
      else onPath.set(edge.to, path[path.push({ node: edge.to, parts: [] }) - 1]);
      continue;
    }
    const body = assemble(frame.node, frame.parts);
    const term = frame.binder ? (rec(frame.binder, body) as Type) : body;
    onPath.delete(frame.node);
    path.pop();
    if (path.length === 0) return term;
    path[path.length - 1].parts.push(term);
  }
  return undefined;
}
