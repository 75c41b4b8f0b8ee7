/** Reading a term in any syntax. */
import { InputError, LimitError } from '../errors';
import type { Formula, LambdaType, Language, Languages, SessionType } from '../terms';
import { findDefect } from '../well-formed';
import { withAdvice } from './advice';
import { isAut, parseAut } from './automata/aut';
import { parseDot } from './automata/dot';
import { parseKmc } from './automata/kmc';
import { isScribble } from './automata/scribble';
import { parseScribble } from './automata/scribble-states';
import { chosenEntry, isContext } from './contexts';
import { errorAtPath, parseJson, pathTo } from './json-document';
import { termProblem } from './json-term';
import { fromLatex, isLatex } from './latex';
import { parseSession } from './parse-equations';
import { parseFormula } from './parse-formula';
import { parseLambda } from './parse-lambda';
import type { ScannerOptions } from './scanner';
import { Scanner } from './scanner';
import type { Source } from './source';
import { errorAt, SourceError } from './source';

const PARSERS: { [L in Language]: (scanner: Scanner) => Languages[L] } = {
  session: parseSession,
  lambda: parseLambda,
  formula: parseFormula,
};

export interface ReadOptions extends Omit<ScannerOptions, 'places'> {
  /** The term need not be well-formed. */
  readonly mayBeIllFormed?: boolean;
  /** An error does not show the nearest spelling, which takes a search. */
  readonly skipsAdvice?: boolean;
}

/** Enough to tell a notation by. */
const START_LENGTH = 2000;

/** The start of the text, past its comments, and where that is. No notation has a doubtful comment there. */
function startOf(source: Source): { start: string; offset: number } {
  const scanner = new Scanner(source, { isStored: true });
  scanner.peek();
  return { start: source.text.slice(scanner.offset, scanner.offset + START_LENGTH), offset: scanner.offset };
}

function isJson(source: Source): boolean {
  const scanner = new Scanner(source, { isStored: true });
  return (
    scanner.accept('{') && scanner.peek() === '"' && scanner.name('a key') !== '' && scanner.peek() === ':'
  );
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

function refuseOtherTexts(source: Source, { start, offset } = startOf(source)): void {
  const other = OTHER_TEXTS.find(([pattern]) => pattern.test(start));
  if (other) throw errorAt(source, offset, other[1]);
}

function readJson<L extends Language>(source: Source, language: L, options: ReadOptions): Languages[L] {
  const value = parseJson(source);
  const problem = termProblem(value, language, options);
  if (problem) throw errorAtPath(source, pathTo(value, problem.at), problem.cause);
  return value as Languages[L];
}

/** The term that stands in the text from `start` on. */
function readText<L extends Language>(
  source: Source,
  language: L,
  options: ReadOptions,
  start = 0,
): Languages[L] {
  function parse(places?: Map<object, number>): Languages[L] {
    const scanner = new Scanner(source, { ...options, places });
    scanner.offset = start;
    return PARSERS[language](scanner);
  }
  const term = parse();
  if (options.mayBeIllFormed || !findDefect(term)) return term;
  const places = new Map<object, number>();
  const defect = findDefect(parse(places));
  throw errorAt(source, (defect && places.get(defect.at)) ?? 0, defect?.cause ?? 'ill-formed');
}

/** An error points into the LaTeX. */
function readLatex<L extends Language>(source: Source, language: L, options: ReadOptions): Languages[L] {
  const { text, offsets } = fromLatex(source);
  try {
    refuseOtherTexts({ name: source.name, text });
    return readText({ name: source.name, text }, language, options);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw errorAt(source, offsets[error.offset] ?? source.text.length, error.reason);
  }
}

function readTextWithAdvice<L extends Language>(
  source: Source,
  language: L,
  options: ReadOptions,
): Languages[L] {
  try {
    return readText(source, language, options);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    if (isLatex(source.text)) return readLatex(source, language, options);
    if (options.skipsAdvice) throw error;
    const quiet = { ...options, onDoubt: undefined };
    throw withAdvice(error, source, language, (text) => readText({ ...source, text }, language, quiet));
  }
}

/** The type, if the text is in a notation that may hold several, or that is not a term. */
function readOtherNotation(source: Source, options: ReadOptions): SessionType | undefined {
  const { start, offset } = startOf(source);
  if (isDot(start)) return parseDot(source, options.isStored);
  if (start.startsWith('.outputs')) return parseKmc(source);
  refuseOtherTexts(source, { start, offset });
  if (isScribble(start)) return parseScribble(source);
  if (!isContext(start)) return undefined;
  const entry = chosenEntry(source);
  return readText(entry.source, 'session', options, entry.start);
}

function readOnlyTerm<L extends Language>(source: Source, language: L, options: ReadOptions): Languages[L] {
  if (isJson(source)) return readJson(source, language, options);
  if (language === 'session' && isAut(source)) return parseAut(source) as Languages[L];
  return readTextWithAdvice(source, language, options);
}

/** Reads text, JSON or an automaton. Errors give line, column and cause. */
export function readTerm<L extends Language>(
  input: Source | string,
  language: L,
  options: ReadOptions = {},
): Languages[L] {
  const source = typeof input === 'string' ? { name: '<text>', text: input } : input;
  try {
    const type = language === 'session' ? readOtherNotation(source, options) : undefined;
    if (type) return type as Languages[L];
    const term = readOnlyTerm(source, language, options);
    if (source.part === undefined) return term;
    throw new InputError(`${source.name}: it holds one type, so "#${source.part}" has nothing to choose`);
  } catch (error) {
    throw error instanceof LimitError ? new LimitError(`${source.name}: ${error.message}`) : error;
  }
}

/** Reads a well-formed session type in any built-in syntax. */
export const readType = (input: Source | string): SessionType => readTerm(input, 'session');

/** Reads a well-formed λ-calculus type as text or JSON. */
export const readLambdaType = (input: Source | string): LambdaType => readTerm(input, 'lambda');

/** Reads a closed formula as text or JSON. */
export const readFormula = (input: Source | string): Formula => readTerm(input, 'formula');

/** Reads a session type that may have free variables, and is otherwise not checked. */
export const readOpenType = (input: Source | string): SessionType =>
  readTerm(input, 'session', { mayBeIllFormed: true });
