/** Telling by its start that a text is an automaton, a protocol or a context, and reading the session type in it. */
import { InputError } from '../errors';
import type { Reading } from '../languages/definition';
import type { SessionType } from '../terms';
import { isAut, parseAut } from './automata/aut';
import { parseDot } from './automata/dot';
import { parseKmc } from './automata/kmc';
import { isScribble } from './automata/scribble';
import { parseScribble } from './automata/scribble-states';
import { chosenEntry, isContext } from './contexts';
import { Scanner } from './scanner';
import type { Source } from './source';
import { errorAt } from './source';

/** Enough to tell a notation by. */
const START_LENGTH = 2000;

/** The start of the text, past its comments, and where that is. No notation has a doubtful comment there. */
function startOf(source: Source): { start: string; offset: number } {
  const scanner = new Scanner(source, { isStored: true });
  scanner.peek();
  return { start: source.text.slice(scanner.offset, scanner.offset + START_LENGTH), offset: scanner.offset };
}

const isDot = (start: string): boolean => /^(strict\s+)?digraph(\s*[{"</#]|\s+[^\s=])/i.test(start);

export const isAutomaton = (source: Source): boolean => isAut(source) || isDot(startOf(source).start);

const A_GLOBAL_TYPE =
  'this is a global protocol, which has the messages of all roles. A local type, of one role, is needed here';

/** Texts that are no session type, by how they start. */
const OTHER_TEXTS: readonly [start: RegExp, cause: string][] = [
  [/^([μµ(\s]|rec\b|mu\b|\w+\s*[.)])*\w+\s*(→|->)\s*\w+\s*[:{]/, A_GLOBAL_TYPE],
  [/^(?![^]*\blocal\s+protocol\b)[^!?]*\b(global|nested)\s+protocol\s/, A_GLOBAL_TYPE],
  [/^(strict\s+)?graph(\s+\w+)?\s*\{/i, 'this graph is undirected, and an automaton must be a digraph'],
];

export function refuseOtherTexts(source: Source, { start, offset } = startOf(source)): void {
  const other = OTHER_TEXTS.find(([pattern]) => pattern.test(start));
  if (other) throw errorAt(source, offset, other[1]);
}

/** The term of a source that cannot hold several. */
export function onlyTermIn<T>(source: Source, term: T): T {
  if (source.part === undefined) return term;
  throw new InputError(`${source.name}: it holds one type, so "#${source.part}" has nothing to choose`);
}

export function readOtherNotation({
  source,
  isStored,
  parse,
}: Reading<SessionType>): SessionType | undefined {
  if (isAut(source)) return onlyTermIn(source, parseAut(source));
  const { start, offset } = startOf(source);
  if (isDot(start)) return parseDot(source, isStored);
  if (start.startsWith('.outputs')) return parseKmc(source);
  refuseOtherTexts(source, { start, offset });
  if (isScribble(start)) return parseScribble(source);
  if (!isContext(start)) return undefined;
  const entry = chosenEntry(source);
  return parse(entry.source, entry.start);
}
