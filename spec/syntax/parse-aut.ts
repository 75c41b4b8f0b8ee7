/** Automata in the Aldebaran format, `.aut`. */
import type { System } from '../terms';
import { messageOfIdentifier } from './action-names';
import type { AutomatonEdge } from './automata';
import { messageIn, systemOfEdges } from './automata';
import type { Source } from './source';
import { errorAt } from './source';

const HEADER = /\s*des\s*\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)\s*/y;
/** A label runs to the last comma of its line. */
const EDGE = /\([ \t]*(\d+)[ \t]*,([^\n\r]*),[ \t]*(\d+)[ \t]*\)\s*/y;

export const isAut = ({ text }: Source): boolean => /^\s*des\s*\(/.test(text);

export function parseAut(source: Source): System {
  const { text } = source;
  HEADER.lastIndex = 0;
  const [header, start, edgeCount, stateCount] = HEADER.exec(text) ?? [];
  if (!header) throw errorAt(source, text.indexOf('des'), 'expected des (START, EDGES, STATES)');
  function state(number: string, offset: number): string {
    if (Number(number) < Number(stateCount)) return `S${Number(number)}`;
    throw errorAt(
      source,
      offset,
      `there is no state ${number}: the first line gives ${stateCount} states, from 0`,
    );
  }

  const edges: AutomatonEdge[] = [];
  for (let offset = header.length; offset < text.length; offset = EDGE.lastIndex) {
    EDGE.lastIndex = offset;
    const [line, from, quoted, to] = EDGE.exec(text) ?? [];
    if (!line) throw errorAt(source, offset, 'expected an edge on a line of its own, such as (0,"!a",1)');
    const label = quoted.trim().replace(/^"(.*)"$/, '$1');
    const message = messageOfIdentifier(label) ?? messageIn(source, offset, label);
    edges.push({ from: state(from, offset), to: state(to, offset), message, offset });
  }
  if (edges.length !== Number(edgeCount))
    throw errorAt(
      source,
      text.indexOf('des'),
      `this line gives ${edgeCount} as the number of edges, but there are ${edges.length}`,
    );
  return systemOfEdges(source, state(start, 0), edges);
}
