/** Reading a term in any syntax. */
import { LimitError } from '../errors';
import { languageOf } from '../languages';
import type { Formula, LambdaType, Language, Languages, SessionType } from '../terms';
import { findDefect } from '../well-formed';
import { withAdvice } from './advice';
import { errorAtPath, parseJson, pathTo } from './json-document';
import { termProblem } from './json-term';
import { fromLatex, isLatex } from './latex';
import { onlyTermIn, refuseOtherTexts } from './other-notations';
import type { ScannerOptions } from './scanner';
import { Scanner } from './scanner';
import type { Source } from './source';
import { errorAt, SourceError } from './source';

export interface ReadOptions extends Omit<ScannerOptions, 'places'> {
  /** The term need not be well-formed. */
  readonly mayBeIllFormed?: boolean;
  /** An error does not show the nearest spelling, which takes a search. */
  readonly skipsAdvice?: boolean;
}

function isJson(source: Source): boolean {
  const scanner = new Scanner(source, { isStored: true });
  return (
    scanner.accept('{') && scanner.peek() === '"' && scanner.name('a key') !== '' && scanner.peek() === ':'
  );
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
    return languageOf(language).parse(scanner);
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

/** Reads text, JSON or an automaton. Errors give line, column and cause. */
export function readTerm<L extends Language>(
  input: Source | string,
  language: L,
  options: ReadOptions = {},
): Languages[L] {
  const source = typeof input === 'string' ? { name: '<text>', text: input } : input;
  try {
    const parse = (part: Source, start: number): Languages[L] => readText(part, language, options, start);
    return (
      languageOf(language).readOtherNotation?.({ source, isStored: options.isStored, parse }) ??
      onlyTermIn(source, (isJson(source) ? readJson : readTextWithAdvice)(source, language, options))
    );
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
