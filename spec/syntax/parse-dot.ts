/** Automata in Graphviz's DOT language. */
import type * as Dot from '@ts-graphviz/ast';
import { messageOf } from '../errors';
import { enforceLimit } from '../limits';
import type { Payload, System } from '../terms';
import { variable } from '../terms';
import type { AutomatonEdge } from './automata';
import { messageIn, systemOfEdges, withPayload } from './automata';
import type { Source } from './source';
import { errorAt } from './source';

/** Ends the label of an edge that leads to what a message carries. */
export const CARRIES = ' carries';

interface DotEdge {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly offset: number;
  readonly mayMarkStart: boolean;
}

interface DotGraph {
  /** Each node with its label, in the order of first mention. */
  readonly nodes: Map<string, string | undefined>;
  readonly edges: DotEdge[];
}

function syntaxTree(source: Source): Dot.DotASTNode {
  enforceLimit('characters of DOT', source.text.length);
  // Loaded on demand, so that other input does not pay for it at start-up.
  const { parse } = process.getBuiltinModule('node:module').createRequire(__filename)(
    '@ts-graphviz/ast',
  ) as typeof Dot;
  try {
    return parse(source.text);
  } catch (error) {
    const { location } = ((error as Error).cause ?? {}) as { location?: Dot.FileRange };
    throw errorAt(source, location?.start.offset ?? 0, `not valid DOT: ${messageOf(error)}`);
  }
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

function labelIn({ children }: { children: readonly Dot.ASTNode[] }): string | undefined {
  const label = children.findLast((child) => child.type === 'Attribute' && child.key.value === 'label');
  return (label as Dot.AttributeASTNode | undefined)?.value.value
    .replaceAll('\\\\', '\\')
    .replace(/&(amp|lt|gt|quot);/g, (_, name: string) => ENTITIES[name])
    .trim();
}

/** An attribute other than the label that holds a message, which is likely to be a slip. */
const hasStrayMessage = ({ children }: Dot.EdgeASTNode): boolean =>
  children.some((child) => child.type === 'Attribute' && /[!?]/.test(child.value.value));

function collect(statements: readonly Dot.ASTNode[], graph: DotGraph, outerLabel = ''): void {
  const { nodes, edges } = graph;
  let defaultLabel = outerLabel;
  for (const statement of statements) {
    if (statement.type === 'Graph' || statement.type === 'Subgraph')
      collect(statement.children, graph, defaultLabel);
    if (statement.type === 'AttributeList' && statement.kind === 'Edge')
      defaultLabel = labelIn(statement) ?? defaultLabel;
    if (statement.type === 'Node')
      nodes.set(statement.id.value, labelIn(statement) ?? nodes.get(statement.id.value));
    if (statement.type !== 'Edge') continue;
    const ends = statement.targets.map((target) =>
      (target.type === 'NodeRef' ? [target] : target.children).map(({ id }) => id.value),
    );
    for (const name of ends.flat()) nodes.set(name, nodes.get(name));
    const [label, offset] = [labelIn(statement) ?? defaultLabel, statement.location?.start.offset ?? 0];
    for (let index = 1; index < ends.length; index++)
      for (const from of ends[index - 1])
        for (const to of ends[index])
          edges.push({ from, to, label, offset, mayMarkStart: !hasStrayMessage(statement) });
  }
}

/** Graphs often list their final states first, so the first node counts as the start only if it leads everywhere. */
function requireAllReached(source: Source, first: string, edges: readonly DotEdge[]): void {
  const targets = new Map<string, string[]>(edges.map(({ from }) => [from, []]));
  for (const { from, to } of edges) targets.get(from)?.push(to);
  const reached = new Set([first]);
  for (const node of reached) for (const next of targets.get(node) ?? []) reached.add(next);
  const lost = edges.find(({ from }) => !reached.has(from));
  if (lost)
    throw errorAt(
      source,
      lost.offset,
      `the first node, "${first}", does not lead to this edge. Mark the start with an edge that has no label, such as start -> ${lost.from}`,
    );
}

/** The state that an edge without a label leads to, from a node that has no other edge; or else the first node. */
function startOf(source: Source, { nodes, edges }: DotGraph): string {
  const [mark, second] = edges.filter(({ label }) => label === '');
  const isMark =
    mark?.mayMarkStart &&
    edges.every((edge) => edge.to !== mark.from && (edge === mark || edge.from !== mark.from));
  const stray = isMark ? second : mark;
  if (stray)
    throw errorAt(
      source,
      stray.offset,
      'this edge has no label. Only one may lack it, which marks the start',
    );
  const [first] = nodes.keys();
  if (first === undefined) throw errorAt(source, 0, 'this graph has no state');
  if (!mark) requireAllReached(source, first, edges);
  return mark?.to ?? first;
}

export function parseDot(source: Source): System {
  const graph: DotGraph = { nodes: new Map(), edges: [] };
  collect(syntaxTree(source).children, graph);
  const start = startOf(source, graph);
  const labelled = graph.edges.filter(({ label }) => label !== '');
  const sources = new Set(labelled.map(({ from }) => from));
  // An equation needs a name, and DOT has nodes without one.
  const nameOf = (node: string): string => node || '""';
  function payloadAt(node: string): Payload {
    const label = graph.nodes.get(node) ?? 'end';
    return sources.has(node) || label === 'end'
      ? variable(nameOf(node))
      : (messageIn(source, 0, `!a<${label}>`).branches[0].payload as Payload);
  }

  const carrying = new Map(
    labelled
      .filter(({ label }) => label.endsWith(CARRIES))
      .map((edge) => [`${edge.from}\n${edge.label}`, edge]),
  );
  const carried = [...carrying.values()].map(({ to }) => nameOf(to));
  const edges = labelled
    .filter(({ label }) => !label.endsWith(CARRIES))
    .map(({ from, to, label, offset }): AutomatonEdge => {
      const [key, bare] = [`${from}\n${label}${CARRIES}`, messageIn(source, offset, label)];
      const payload = carrying.get(key);
      carrying.delete(key);
      return {
        from: nameOf(from),
        to: nameOf(to),
        message: payload ? withPayload(bare, payloadAt(payload.to)) : bare,
        offset,
      };
    });
  for (const { offset } of carrying.values())
    throw errorAt(source, offset, 'its state has no edge for this message');
  return systemOfEdges(source, nameOf(start), edges, carried);
}
