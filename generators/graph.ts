/** A type as a graph, apart from any one way to fold it into a term. Generators and the shrinker edit these. */
import { hasEquations } from '../spec/equations';
import type { BranchPlaces, Position } from '../spec/positions';
import { branchPlaces, head, positions } from '../spec/positions';
import { hasRecursivePayloads } from '../spec/recursive-payloads';
import { toJson } from '../spec/syntax/render';
import type { Branch, Choice, LambdaType, Payload, SessionType, Type } from '../spec/terms';
import { arrow, asSessionType, END, isChoice, rec, variable } from '../spec/terms';
import { withFields, withoutPayload } from '../spec/traversal';

export interface Edge {
  label: string;
  to: GraphNode;
  /** A sort, or a closed type. */
  payload?: Payload;
  /** In place of `payload`: a state of the same graph. */
  carried?: GraphNode;
  /** The branch that it was read from, which has any further fields. */
  readonly source?: Branch;
}

/** An arrow has two edges, labelled 0 and 1. */
export interface GraphNode {
  kind: 'end' | 'send' | 'receive' | 'top' | 'bot' | 'arrow';
  edges: Edge[];
  role?: string;
  /** The choice that it was read from, which has any further fields. */
  readonly source?: Choice;
}

export const graphNode = (kind: GraphNode['kind'], edges: Edge[] = []): GraphNode => ({
  kind,
  edges,
  role: undefined,
  source: undefined,
});

export function graphOf(type: Type): GraphNode {
  const nodes = new Map<Position, GraphNode>();
  function nodeAt(position: Position): GraphNode {
    const place = head(position);
    const { term } = place;
    if (!nodes.has(place))
      nodes.set(place, {
        kind: term.kind as GraphNode['kind'],
        edges: [],
        ...(isChoice(term) && { source: term, role: term.role ?? undefined }),
      });
    return nodes.get(place) as GraphNode;
  }
  const root = nodeAt(positions(type)[0]);
  const hasOpenPayloads = hasEquations(type) || hasRecursivePayloads(type);
  for (const [place, { kind, edges, source }] of nodes) {
    if (kind === 'arrow')
      place.children.forEach((child, index) => edges.push({ label: `${index}`, to: nodeAt(child) }));
    const below = branchPlaces(place);
    for (const branch of source?.branches ?? []) {
      const { label, payload } = branch;
      const places = below.get(label) as BranchPlaces;
      const carried = hasOpenPayloads && payload?.kind !== 'sort' && places.payload && nodeAt(places.payload);
      edges.push({
        label,
        ...(carried ? { carried } : { payload }),
        to: nodeAt(places.next),
        source: branch,
      });
    }
  }
  return root;
}

/** The nodes that a node's term is built from, in the order of `children`. */
export function successors({ edges }: { readonly edges: readonly Edge[] }): GraphNode[] {
  const found: GraphNode[] = [];
  for (const { carried, to } of edges) {
    if (carried) found.push(carried);
    found.push(to);
  }
  return found;
}

/** Points each edge of the node at what `replace` gives for its old target. */
export function retarget({ edges }: GraphNode, replace: (old: GraphNode) => GraphNode): void {
  for (const edge of edges) {
    if (edge.carried) edge.carried = replace(edge.carried);
    edge.to = replace(edge.to);
  }
}

/** Nearest first. */
export function nodesOf(root: GraphNode): GraphNode[] {
  const found = new Set([root]);
  for (const { edges } of found) {
    for (const { to, carried } of edges) {
      found.add(to);
      if (carried) found.add(carried);
    }
  }
  return [...found];
}

export const nodesOfKind = (root: GraphNode, kind: GraphNode['kind']): GraphNode[] =>
  nodesOf(root).filter((node) => node.kind === kind);

// Fields are listed, since a spread is many times slower here. The compiler sees that none is left out.
const copyEdge = ({ label, to, payload, carried, source }: Edge): Edge =>
  ({ label, to, payload, carried, source }) satisfies Record<keyof Edge, unknown>;

/** One node again, with edges of its own to the same targets. */
export const copyNode = ({ kind, edges, role, source }: GraphNode): GraphNode =>
  ({ kind, edges: edges.map(copyEdge), role, source }) satisfies Record<keyof GraphNode, unknown>;

export function copyGraph(root: GraphNode): GraphNode {
  const copies = new Map<GraphNode, GraphNode>();
  function copyOf(original: GraphNode): GraphNode {
    let copy = copies.get(original);
    if (!copy) copies.set(original, (copy = copyNode(original)));
    return copy;
  }
  const start = copyOf(root);
  for (const copy of copies.values()) retarget(copy, copyOf);
  return start;
}

const branchOf = ({ label, source }: Edge, payload: Payload | undefined, next: SessionType): Branch =>
  withFields(source && withoutPayload(source), payload ? { label, payload, next } : { label, next });

const byLabel = (one: Edge, other: Edge): number =>
  Number(one.label > other.label) - Number(one.label < other.label);

/** All of a node but where its edges lead. */
function ownText({ kind, role, source }: GraphNode, edges: readonly Edge[]): string {
  const isPlain = !role && !source && edges.every((edge) => !edge.payload && !edge.carried && !edge.source);
  if (isPlain) return edges.reduce<string>((text, { label }) => `${text} ${label.length} ${label}`, kind);
  const branches = edges.map((edge) => [branchOf(edge, edge.payload, END), Boolean(edge.carried)]);
  return toJson({ ...source, kind, role, branches });
}

/** For each text, the place of the first that is equal to it. */
function firstPlaces(texts: readonly string[]): number[] {
  const firstOf = new Map<string, number>();
  return texts.map((text, index) => {
    const first = firstOf.get(text) ?? index;
    firstOf.set(text, first);
    return first;
  });
}

/** The same tree with equal states merged, by partition refinement. */
export function minimise(root: GraphNode): GraphNode {
  const nodes = nodesOf(copyGraph(root));
  const numbers = new Map(nodes.map((node, index) => [node, index]));
  const sorted = nodes.map(({ edges }) => (edges.length > 1 ? edges.toSorted(byLabel) : edges));
  const targets = sorted.map((edges) => successors({ edges }).map((node) => numbers.get(node) as number));
  let classes = firstPlaces(nodes.map((node, index) => ownText(node, sorted[index])));
  for (let before: number[] = []; classes.some((first, index) => first !== before[index]);) {
    const known = (before = classes);
    classes = firstPlaces(
      targets.map((below, index) => below.reduce((text, to) => `${text} ${known[to]}`, `${known[index]}`)),
    );
  }
  for (const node of nodes) retarget(node, (old) => nodes[classes[numbers.get(old) as number]]);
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

/** The node as a term, with `parts` for its successors. */
export function assemble({ kind, edges, source, role }: GraphNode, parts: readonly Type[]): Type {
  if (kind === 'arrow') return arrow(parts[0] as LambdaType, parts[1] as LambdaType);
  if (kind !== 'send' && kind !== 'receive') return { kind };
  let used = 0;
  const take = (): SessionType => asSessionType(parts[used++]);
  const branches = edges.map((edge) => branchOf(edge, edge.carried ? take() : edge.payload, take()));
  return withFields<Choice>(source || role ? { ...(source as Choice), role } : undefined, { kind, branches });
}

/** The pairs of edges with one label, at the pairs of nodes that both sides reach. */
export const jointEdges = (left: GraphNode, right: GraphNode, most: number): [Edge, Edge][] =>
  jointNodes(left, right, most).flatMap(([one, other]) =>
    one.edges.flatMap((edge): [Edge, Edge][] =>
      other.edges.filter(({ label }) => label === edge.label).map((theirs) => [edge, theirs]),
    ),
  );

/** The graph as a term with distinct binders, or undefined if that takes more than `most` nodes. */
export function termOf(root: GraphNode, most: number): Type | undefined {
  interface Frame {
    readonly node: GraphNode;
    readonly below: GraphNode[];
    readonly parts: Type[];
    binder?: string;
  }
  const frameOf = (node: GraphNode): Frame => ({ node, below: successors(node), parts: [] });
  const path = [frameOf(root)];
  const onPath = new Map([[root, path[0]]]);
  for (let size = 1, binders = 0; size <= most;) {
    const frame = path[path.length - 1];
    const next = frame.below.at(frame.parts.length);
    if (next) {
      size++;
      const ancestor = onPath.get(next);
      if (ancestor) frame.parts.push(variable((ancestor.binder ??= `x${++binders}`)));
      else {
        const entered = frameOf(next);
        path.push(entered);
        onPath.set(next, entered);
      }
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

/** Of a graph of choices, whatever size it has as a term. */
export const sessionTypeOf = (root: GraphNode): SessionType => asSessionType(termOf(root, Infinity) as Type);
