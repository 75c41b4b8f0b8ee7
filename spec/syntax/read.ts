/** Reading a term in any syntax. */
import { LimitError } from '../errors';
import type { Formula, LambdaType, Language, Languages, SessionType } from '../terms';
import { findDefect } from '../well-formed';
import { errorAtPath, parseJson, pathTo } from './json-document';
import { termProblem } from './json-term';
import { parseFormula } from './parse-formula';
import { parseLambda } from './parse-lambda';
import { parseSession } from './parse-session';
import { Scanner } from './scanner';
import type { Source } from './source';
import { errorAt } from './source';

const PARSERS: { [L in Language]: (scanner: Scanner) => Languages[L] } = {
  session: parseSession,
  lambda: parseLambda,
  formula: parseFormula,
};

function isJson(source: Source): boolean {
  const scanner = new Scanner(source);
  if (!scanner.accept('{') || scanner.peek() !== '"') return false;
  scanner.name('a key');
  return scanner.peek() === ':';
}

function readJson<L extends Language>(source: Source, language: L, lenient: boolean): Languages[L] {
  const value = parseJson(source);
  const problem = termProblem(value, language, lenient);
  if (problem) throw errorAtPath(source, pathTo(value, problem.at), problem.cause);
  return value as Languages[L];
}

function readText<L extends Language>(source: Source, language: L, lenient: boolean): Languages[L] {
  const term = PARSERS[language](new Scanner(source));
  if (lenient || !findDefect(term)) return term;
  const places = new Map<object, number>();
  const defect = findDefect(PARSERS[language](new Scanner(source, places)));
  throw errorAt(source, (defect && places.get(defect.at)) ?? 0, defect?.cause ?? 'ill-formed');
}

/** Reads text or JSON. The term must be well-formed unless `lenient`; errors give line, column and cause. */
export function readTerm<L extends Language>(
  input: Source | string,
  language: L,
  lenient = false,
): Languages[L] {
  const source = typeof input === 'string' ? { name: '<text>', text: input } : input;
  try {
    return (isJson(source) ? readJson : readText)(source, language, lenient);
  } catch (error) {
    throw error instanceof LimitError ? new LimitError(`${source.name}: ${error.message}`) : error;
  }
}

/** Reads a well-formed session type in the paper's syntax, the bracket syntax or JSON. */
export const readType = (input: Source | string): SessionType => readTerm(input, 'session');

/** Reads a well-formed λ-calculus type as text or JSON. */
export const readLambdaType = (input: Source | string): LambdaType => readTerm(input, 'lambda');

/** Reads a closed formula as text or JSON. */
export const readFormula = (input: Source | string): Formula => readTerm(input, 'formula');
