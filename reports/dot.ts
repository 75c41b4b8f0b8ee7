/** A type's automaton in Graphviz's DOT language. */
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

export function toDot(type: Term, marked: Marked = { places: [], steps: [] }): string {
  const taken = new Set(marked.steps.map((key, index) => `${marked.places[index]} ${key}`));
  const visited = new Set(marked.places);
  const states = new Set([head(positions(type)[0])]);
  const lines = [
    'rankdir=LR; bgcolor="transparent"; nodesep=0.25; ranksep=0.3;',
    'node [shape=circle, fontname="Helvetica", fontsize=12, margin=0.02, width=0.4];',
    'edge [fontname="Helvetica", fontsize=12, arrowsize=0.7];',
    `start [shape=point, width=0.05]; start -> s${[...states][0].index};`,
  ];
  for (const state of states) {
    const { index, term } = state;
    const clash = index === marked.places.at(-1) ? ', style=filled, fillcolor="#ffdcdc"' : '';
    const label = quoted(SYMBOLS[term.kind] ?? printTerm(term));
    lines.push(`s${index} [label=${label}${visited.has(index) ? `, ${RED}` : ''}${clash}];`);
    for (const { key, text, to, isPayload } of edgesOf(state)) {
      states.add(head(to));
      const style = `${isPayload ? ', style=dashed' : ''}${taken.has(`${index} ${key}`) ? `, ${RED}` : ''}`;
      lines.push(`s${index} -> s${head(to).index} [label=${quoted(text)}${style}];`);
    }
  }
  return `digraph type {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
