/** A type as a graph, apart from any one way to fold it into a term. Generators and the shrinker edit these. */
import { termAutomaton } from '../checkers/term-automaton';
import { toJson } from '../spec/syntax/render';
import type { LambdaType, Payload, SessionType, Type } from '../spec/terms';
import { arrow, isDirected, rec, variable } from '../spec/terms';

export interface Edge {
  label: string;
  to: Node;
  payload?: Payload;
}

/** An arrow has two edges, labelled 0 and 1. */
export interface Node {
  kind: 'end' | 'send' | 'receive' | 'top' | 'bot' | 'arrow';
  edges: Edge[];
}

export const node = (kind: Node['kind'], edges: Edge[] = []): Node => ({ kind, edges });

export function graphOf(type: Type): Node {
  const { initial, states } = termAutomaton(type);
  const nodes = new Map(states.map((state) => [state, node(state.kind as Node['kind'])]));
  for (const [{ kind, edges, payloads }, own] of nodes) {
    if (kind === 'top' || kind === 'bot') continue;
    for (const [action, next] of edges) {
      own.edges.push({
        label: isDirected(action) ? action.slice(1) : action,
        to: nodes.get(next) as Node,
        payload: payloads?.get(action),
      });
    }
  }
  return nodes.get(initial) as Node;
}

/** Nearest first. */
export function nodesOf(root: Node): Node[] {
  const found = new Set([root]);
  for (const { edges } of found) for (const { to } of edges) found.add(to);
  return [...found];
}

/** One node again, with edges of its own to the same targets. */
export const twin = ({ kind, edges }: Node): Node =>
  node(
    kind,
    edges.map((edge) => ({ ...edge })),
  );

export function copy(root: Node): Node {
  const twins = new Map(nodesOf(root).map((original) => [original, twin(original)]));
  for (const { edges } of twins.values()) for (const edge of edges) edge.to = twins.get(edge.to) as Node;
  return twins.get(root) as Node;
}

/** The same tree with equal states merged, by partition refinement. */
export function minimise(root: Node): Node {
  const nodes = nodesOf(copy(root));
  let representative = new Map(nodes.map((own) => [own, 0]));
  for (let classes = 1; ;) {
    const firstOf = new Map<string, number>();
    const refined = nodes.map((own, index): [Node, number] => {
      const edges = own.edges.map(({ label, payload, to }) =>
        toJson([label, payload ?? 0, representative.get(to)]),
      );
      const signature = own.kind + edges.sort().join();
      if (!firstOf.has(signature)) firstOf.set(signature, index);
      return [own, firstOf.get(signature) as number];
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
export function jointNodes(left: Node, right: Node, most = 5000): [Node, Node][] {
  const pairs: [Node, Node][] = [[left, right]];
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

function assemble({ kind, edges }: Node, parts: Type[]): Type {
  if (kind === 'arrow') return arrow(parts[0] as LambdaType, parts[1] as LambdaType);
  if (kind !== 'send' && kind !== 'receive') return { kind };
  const branches = edges.map(({ label, payload }, index) => {
    const next = parts[index] as SessionType;
    return payload ? { label, payload, next } : { label, next };
  });
  return { kind, branches };
}

/** The graph as a term with distinct binders, or undefined if that takes more than `most` nodes. */
export function termOf(root: Node, most: number): Type | undefined {
  interface Frame {
    readonly own: Node;
    readonly parts: Type[];
    binder?: string;
  }
  const path: Frame[] = [{ own: root, parts: [] }];
  const onPath = new Map([[root, path[0]]]);
  for (let size = 1, binders = 0; size <= most;) {
    const frame = path[path.length - 1];
    const edge = frame.own.edges.at(frame.parts.length);
    if (edge) {
      size++;
      const ancestor = onPath.get(edge.to);
      if (ancestor) frame.parts.push(variable((ancestor.binder ??= `x${++binders}`)));
      else onPath.set(edge.to, path[path.push({ own: edge.to, parts: [] }) - 1]);
      continue;
    }
    const body = assemble(frame.own, frame.parts);
    const term = frame.binder ? (rec(frame.binder, body) as Type) : body;
    onPath.delete(frame.own);
    path.pop();
    if (path.length === 0) return term;
    path[path.length - 1].parts.push(term);
  }
  return undefined;
}
