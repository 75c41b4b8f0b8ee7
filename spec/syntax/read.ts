/** Reading a term in any syntax. */
import { LimitError } from '../errors';
import type { Formula, LambdaType, Language, Languages, SessionType } from '../terms';
import { findDefect } from '../well-formed';
import { withAdvice } from './advice';
import { errorAtPath, parseJson, pathTo } from './json-document';
import { termProblem } from './json-term';
import { isAut, parseAut } from './parse-aut';
import { parseDot } from './parse-dot';
import { parseSession } from './parse-equations';
import { parseFormula } from './parse-formula';
import { parseLambda } from './parse-lambda';
import { Scanner } from './scanner';
import type { Source } from './source';
import { errorAt, SourceError } from './source';

const PARSERS: { [L in Language]: (scanner: Scanner) => Languages[L] } = {
  session: parseSession,
  lambda: parseLambda,
  formula: parseFormula,
};

export interface ReadOptions {
  /** The term need not be well-formed. */
  readonly mayBeIllFormed?: boolean;
  /** The text is from a corpus or a baseline. If it has two readings, it keeps that of format version 1. */
  readonly isStored?: boolean;
  /** An error does not show the nearest spelling, which takes a search. */
  readonly skipsAdvice?: boolean;
}

/** Comments are passed over as they are in stored text, since DOT and JSON have no doubtful ones. */
function startsLike(source: Source, fits: (scanner: Scanner) => boolean): boolean {
  return fits(new Scanner(source, true));
}

const isJson = (source: Source): boolean =>
  startsLike(
    source,
    (scanner) =>
      scanner.accept('{') && scanner.peek() === '"' && scanner.name('a key') !== '' && scanner.peek() === ':',
  );

const isDot = (source: Source): boolean =>
  startsLike(source, (scanner) => {
    scanner.peek();
    return /^(strict\s+)?digraph(\s*\{|\s+[^\s=])/i.test(
      source.text.slice(scanner.offset, scanner.offset + 200),
    );
  });

export const isAutomaton = (source: Source): boolean => isAut(source) || isDot(source);

function readJson<L extends Language>(source: Source, language: L, options: ReadOptions): Languages[L] {
  const value = parseJson(source);
  const problem = termProblem(value, language, options);
  if (problem) throw errorAtPath(source, pathTo(value, problem.at), problem.cause);
  return value as Languages[L];
}

function readText<L extends Language>(
  source: Source,
  language: L,
  { mayBeIllFormed, isStored }: ReadOptions,
): Languages[L] {
  const term = PARSERS[language](new Scanner(source, isStored));
  if (mayBeIllFormed || !findDefect(term)) return term;
  const places = new Map<object, number>();
  const defect = findDefect(PARSERS[language](new Scanner(source, isStored, places)));
  throw errorAt(source, (defect && places.get(defect.at)) ?? 0, defect?.cause ?? 'ill-formed');
}

function readTextWithAdvice<L extends Language>(
  source: Source,
  language: L,
  options: ReadOptions,
): Languages[L] {
  try {
    return readText(source, language, options);
  } catch (error) {
    if (!(error instanceof SourceError) || options.skipsAdvice) throw error;
    throw withAdvice(error, source, language, (text) => readText({ ...source, text }, language, options));
  }
}

/** Reads text, JSON or an automaton. Errors give line, column and cause. */
export function readTerm<L extends Language>(
  input: Source | string,
  language: L,
  options: ReadOptions = {},
): Languages[L] {
  const source = typeof input === 'string' ? { name: '<text>', text: input } : input;
  try {
    if (isJson(source)) return readJson(source, language, options);
    if (language === 'session' && isAut(source)) return parseAut(source) as Languages[L];
    if (language === 'session' && isDot(source)) return parseDot(source) as Languages[L];
    return readTextWithAdvice(source, language, options);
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
