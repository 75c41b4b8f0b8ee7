/** Automata in the Aldebaran format, `.aut`. */
import { enforceLimit } from '../../limits';
import type { System } from '../../terms';
import { isOwnIdentifier, messageOfIdentifier } from '../action-names';
import type { Source } from '../source';
import { errorAt } from '../source';
import type { AutomatonEdge } from './edges';
import { systemOfEdges } from './edges';
import { messageIn } from './labels';

const HEADER = /^\s*des\s*\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)\s*/;
/** A label runs to the last comma of its line. */
const EDGE = /\([ \t]*(\d+)[ \t]*,([^\n\r]*),[ \t]*(\d+)[ \t]*\)\s*/y;

export const isAut = ({ text }: Source): boolean => /^\s*des\s*\(/.test(text);

const stateName = (number: string): string => `S${number.replace(/^0+(?=\d)/, '')}`;

function* linesOf(
  source: Source,
  first: number,
): Generator<Omit<AutomatonEdge, 'message'> & { label: string }> {
  const { text } = source;
  for (let offset = first, count = 0; offset < text.length;) {
    EDGE.lastIndex = offset;
    const [line, from, quoted, to] = EDGE.exec(text) ?? [];
    if (!line) throw errorAt(source, offset, 'expected an edge on a line of its own, such as (0,"!a",1)');
    enforceLimit('edges of an automaton', ++count);
    const label = quoted
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim();
    yield { from: stateName(from), to: stateName(to), label, offset };
    offset += line.length;
  }
}

export function parseAut(source: Source): System {
  const [header, start, edgeCount, stateCount] = HEADER.exec(source.text) ?? [];
  const atHeader = (cause: string): Error => errorAt(source, source.text.indexOf('des'), cause);
  if (!header) throw atHeader('expected des (START, EDGES, STATES)');

  // Names have escapes only in a file that `export` could have written.
  let [count, hasEscapes] = [0, true];
  for (const { label } of linesOf(source, header.length)) {
    count++;
    hasEscapes &&= isOwnIdentifier(label);
  }
  if (count !== Number(edgeCount))
    throw atHeader(`this line gives ${edgeCount} as the number of edges, but there are ${count}`);

  function* edges(first: number): Generator<AutomatonEdge> {
    for (const { from, to, label, offset } of linesOf(source, first))
      yield {
        from,
        to,
        offset,
        message: messageOfIdentifier(label, hasEscapes) ?? messageIn(source, offset, label),
      };
  }
  const system = systemOfEdges(source, stateName(start), edges(header.length));
  // Scribble does not number its states from 0, so only their count is held against the header.
  if (system.equations.length > Number(stateCount))
    throw atHeader(
      `this line gives ${stateCount} as the number of states, but there are ${system.equations.length}`,
    );
  return system;
}
