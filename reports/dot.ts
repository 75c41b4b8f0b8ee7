/** A type's automaton in Graphviz's DOT language. */
import { addTo } from '../spec/lists';
import type { Position } from '../spec/positions';
import { branchPlaces, head, positions } from '../spec/positions';
import { CARRIES } from '../spec/syntax/automata/dot';
import { printAction, printTerm } from '../spec/syntax/print';
import type { Term } from '../spec/terms';
import { actionOf, isChoice } from '../spec/terms';

/** A path to draw in red: the places that it visits, and the key of each step between them. */
export interface Marked {
  readonly places: readonly number[];
  readonly steps: readonly string[];
}

const RED = 'color="#c62828", fontcolor="#c62828", penwidth=2';
const SYMBOLS: Partial<Record<Term['kind'], string>> = { send: '⊕', receive: '&', arrow: '→' };

/** Graphviz reads escapes and entities inside labels. */
const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;

export const stepKey = (step: { label?: string; into?: string }): string =>
  JSON.stringify([step.label, step.into]);

function edgesOf(place: Position): { key: string; text: string; to: Position; isPayload?: boolean }[] {
  const { term, children } = place;
  if (term.kind === 'arrow')
    return ['from', 'to'].map((into, index) => ({
      key: stepKey({ into }),
      text: `${index}`,
      to: children[index],
    }));
  return [...branchPlaces(place)].flatMap(([label, { next, payload }]) => {
    const text = isChoice(term) ? printAction(actionOf(term.kind, label), term.role) : label;
    const carried = payload
      ? [{ key: stepKey({ label, into: 'payload' }), text: text + CARRIES, to: payload, isPayload: true }]
      : [];
    return [{ key: stepKey({ label }), text, to: next }, ...carried];
  });
}

interface Edge {
  readonly from: string;
  readonly to: string;
  readonly text: string;
  /** Attributes, each with a comma before it. */
  readonly style: string;
}

/** What differs between a file for other tools and a picture. */
interface Manner {
  readonly font: string;
  readonly label: (text: string) => string;
  readonly edges: (edges: readonly Edge[]) => string[];
}

const edgeLine = ({ from, to, text, style }: Edge, label: Manner['label']): string =>
  `${from} -> ${to} [label=${label(text)}${style}];`;

const FOR_TOOLS: Manner = {
  font: 'Helvetica',
  label: quoted,
  edges: (edges) => edges.map((edge) => edgeLine(edge, quoted)),
};

/** In characters. The middle of a label that needs more lines is left out. */
const LINE = { length: 40, most: 9 };
const LONGEST_ON_A_LOOP = 6;

/** Each of the texts starts a line. */
function wrapped(...texts: string[]): string {
  const lines = texts.flatMap((text) => {
    const own: string[] = text.match(new RegExp(`.{1,${LINE.length}}`, 'gsu')) ?? [];
    return own.length > LINE.most ? own.toSpliced(LINE.most >> 1, own.length - LINE.most + 1, '…') : own;
  });
  return `"${lines.map((line) => quoted(line).slice(1, -1)).join('\\n')}"`;
}

/**
 * Graphviz draws a state's loops inside each other, and keeps no room for their labels. So the loops of one style
 * become one, and unless that is the only one and its labels are short, it goes through a node that holds them.
 */
function edgesInAPicture(edges: readonly Edge[]): string[] {
  const loopsByStyle = new Map<string, Edge[]>();
  for (const edge of edges) if (edge.from === edge.to) addTo(loopsByStyle, edge.style, edge);
  const loops = [...loopsByStyle].map(([style, alike], index) => {
    const texts = alike.map(({ text }) => text);
    const [state, middle, label] = [alike[0].from, `${alike[0].from}loop${index}`, wrapped(...texts)];
    if (loopsByStyle.size === 1 && texts.every(({ length }) => length <= LONGEST_ON_A_LOOP))
      return `${state} -> ${state} [label=${label}${style}];`;
    // A blank label keeps other labels off the two edges.
    const node = `${middle} [shape=plaintext, width=0, height=0, margin=0.04, label=${label}${style}];`;
    return `${node} ${state} -> ${middle} [label=" ", arrowhead=none${style}]; ${middle} -> ${state} [label=" "${style}];`;
  });
  return [...loops, ...edges.filter(({ from, to }) => from !== to).map((edge) => edgeLine(edge, wrapped))];
}

/** Graphviz guesses the width of a text, and guesses right on any machine only for a font of fixed width. */
const FOR_A_PICTURE: Manner = { font: 'Courier', label: wrapped, edges: edgesInAPicture };

function dotOf(type: Term, manner: Manner, marked: Marked = { places: [], steps: [] }): string {
  const taken = new Set(marked.steps.map((key, index) => `${marked.places[index]} ${key}`));
  const visited = new Set(marked.places);
  const states = new Set([head(positions(type)[0])]);
  const lines = [
    'rankdir=LR; bgcolor="transparent"; nodesep=0.25; ranksep=0.45;',
    `node [shape=circle, fontname="${manner.font}", fontsize=12, margin=0.02, width=0.4];`,
    `edge [fontname="${manner.font}", fontsize=12, arrowsize=0.7];`,
    `start [shape=point, width=0.05]; start -> s${[...states][0].index};`,
  ];
  for (const state of states) {
    const { index, term } = state;
    const clash = index === marked.places.at(-1) ? ', style=filled, fillcolor="#ffdcdc"' : '';
    const label = manner.label(SYMBOLS[term.kind] ?? printTerm(term));
    const shape = term.kind === 'sort' ? ', shape=box, height=0.3, margin=0.06' : '';
    lines.push(`s${index} [label=${label}${shape}${visited.has(index) ? `, ${RED}` : ''}${clash}];`);
    const edges = edgesOf(state).map(({ key, text, to, isPayload }) => {
      states.add(head(to));
      const style = `${isPayload ? ', style=dashed' : ''}${taken.has(`${index} ${key}`) ? `, ${RED}` : ''}`;
      return { from: `s${index}`, to: `s${head(to).index}`, text, style };
    });
    for (const line of manner.edges(edges)) lines.push(line);
  }
  return `digraph type {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** One edge for each message, so that it can be read back. */
export const toDot = (type: Term): string => dotOf(type, FOR_TOOLS);

export const toPicture = (type: Term, marked?: Marked): string => dotOf(type, FOR_A_PICTURE, marked);
