/** A graph in Graphviz's DOT language, as an automaton. */
import type { Payload, System } from '../../terms';
import { variable } from '../../terms';
import { chosenPart } from '../parts';
import type { Source } from '../source';
import { errorAt } from '../source';
import { abridged } from '../wording';
import type { Attributes, DotEdge } from './dot-graph';
import { readDotGraph } from './dot-graph';
import type { AutomatonEdge } from './edges';
import { systemOfEdges, withPayload } from './edges';
import { messageIn, messageInOwnSyntax } from './labels';
import { lowestNumbered, possibleStarts } from './start-state';

/** Ends the label of an edge that leads to what a message carries. */
export const CARRIES = ' carries';

const ENTITIES: Partial<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
};
const ESCAPES: Partial<Record<string, string>> = { '\\': '\\', n: '\n', l: '\n', r: '\n' };

function entityText(whole: string, name: string): string {
  const code = name.startsWith('#') ? Number(name.slice(1).replace(/^x/i, '0x')) : NaN;
  return code <= 0x10ffff
    ? String.fromCodePoint(code)
    : (Object.hasOwn(ENTITIES, name) && ENTITIES[name]) || whole;
}

/** The label as Graphviz draws it. */
const labelIn = ({ label = '' }: Attributes): string =>
  label
    .replace(/\\([\\nlr])/g, (whole, letter: string) => ESCAPES[letter] ?? whole)
    .replace(/&(#?\w+);/g, entityText)
    .trim();

interface DrawnEdge extends DotEdge {
  /** Empty if it has none. */
  readonly label: string;
}

const isCarrying = ({ label }: DrawnEdge): boolean => label.endsWith(CARRIES);

/** The target of the one edge without a label, which must come from a node that has no other edge. */
function markedStart(source: Source, edges: readonly DrawnEdge[]): string | undefined {
  // An invisible edge only steers the layout.
  const [mark, second] = edges.filter((edge) => !edge.label && edge.attributes.style !== 'invis');
  if (!mark) return undefined;
  // A message in another attribute is likely to be a slip.
  const isMark =
    !Object.values(mark.attributes).some((value = '') => /[!?]/.test(value)) &&
    edges.every((edge) => edge.to !== mark.from && (edge === mark || edge.from !== mark.from));
  const stray = isMark ? second : mark;
  if (stray)
    throw errorAt(
      source,
      stray.offset,
      'this edge has no label. Only one may lack it, which marks the start',
    );
  return mark.to;
}

function unmarkedStart(source: Source, nodes: readonly string[], edges: readonly DotEdge[]): string {
  if (nodes.length === 0) throw errorAt(source, 0, 'this graph has no state');
  const possible = edges.length > 0 ? possibleStarts(edges) : nodes.slice(0, 1);
  if (possible.length === 1) return possible[0];
  const lowest = lowestNumbered(edges.flatMap(({ from, to }) => [from, to]));
  if (lowest !== undefined && possible.includes(lowest)) return lowest;
  const doubt =
    possible.length > 0
      ? `the start could be any of ${abridged(possible, ', ')}`
      : 'no state leads to every edge';
  const example = possible[0] ?? edges[0].from;
  throw errorAt(
    source,
    edges[0].offset,
    `${doubt}. Mark the start with an edge that has no label, such as start -> ${example}, or name it, as in FILE#${example}`,
  );
}

/** An equation needs a name, and DOT has nodes without one. */
const nameOf = (node: string): string => node || '""';

/** A graph that `isStored` in a corpus or a baseline starts at its first node, as it did when it was stored. */
export function parseDot(source: Source, isStored = false): System {
  const { nodes, edges: given } = readDotGraph(source);
  const all: DrawnEdge[] = given.map((edge) => Object.assign(edge, { label: labelIn(edge.attributes) }));
  const labelled = all.filter(({ label }) => label);
  const turned = labelled.find(({ attributes: { dir = 'forward' } }) => dir !== 'forward' && dir !== '');
  if (turned && !isStored)
    throw errorAt(
      source,
      turned.offset,
      `this edge is drawn with dir=${turned.attributes.dir}, so its direction is unclear`,
    );
  const names = [...nodes.keys()];
  const marked = markedStart(source, all) ?? (isStored ? names[0] : undefined);
  const start =
    source.part === undefined
      ? (marked ?? unmarkedStart(source, names, labelled))
      : chosenPart(
          source,
          names.map((name) => ({ names: [name], offset: 0 })),
          'states',
        ).names[0];

  const sources = new Set(labelled.map(({ from }) => from));
  function payloadAt({ to, offset }: DotEdge): Payload {
    const label = labelIn(nodes.get(to) as Attributes);
    if (sources.has(to) || ['', 'end', '\\N'].includes(label)) return variable(nameOf(to));
    const payload = messageInOwnSyntax(`!a<${label}>`)?.branches[0].payload;
    if (!payload) throw errorAt(source, offset, `${JSON.stringify(label)} is no sort`);
    return payload;
  }

  const carrying = new Map(labelled.filter(isCarrying).map((edge) => [`${edge.from}\n${edge.label}`, edge]));
  const carried = [...carrying.values()].map(({ to }) => nameOf(to));
  function* edges(): Generator<AutomatonEdge> {
    for (const { from, to, label, offset } of labelled.filter((edge) => !isCarrying(edge))) {
      const [key, bare] = [`${from}\n${label}${CARRIES}`, messageIn(source, offset, label)];
      const payload = carrying.get(key);
      carrying.delete(key);
      yield {
        from: nameOf(from),
        to: nameOf(to),
        message: payload ? withPayload(bare, payloadAt(payload)) : bare,
        offset,
      };
    }
    for (const { offset } of carrying.values())
      throw errorAt(source, offset, 'its state has no edge for this message');
  }
  return systemOfEdges(source, nameOf(start), edges(), carried);
}
