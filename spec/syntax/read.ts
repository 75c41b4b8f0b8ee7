/** Reading a term in any syntax. */
import { binderNames } from '../binding';
import { LimitError } from '../errors';
import type { Formula, LambdaType, Language, Languages, SessionType, Term } from '../terms';
import { isChoice, isSystem } from '../terms';
import { subterms } from '../traversal';
import { findDefect } from '../well-formed';
import { errorAtPath, parseJson, pathTo } from './json-document';
import { termProblem } from './json-term';
import { nearestSpelling } from './nearest-spelling';
import { isAut, parseAut } from './parse-aut';
import { parseDot } from './parse-dot';
import { parseSession } from './parse-equations';
import { parseFormula } from './parse-formula';
import { parseLambda } from './parse-lambda';
import { KEYWORDS } from './print';
import { Scanner } from './scanner';
import type { Source } from './source';
import { errorAt, SourceError } from './source';

const PARSERS: { [L in Language]: (scanner: Scanner) => Languages[L] } = {
  session: parseSession,
  lambda: parseLambda,
  formula: parseFormula,
};

/** What a misspelt text may be corrected with, likeliest first. */
const VOCABULARIES: Record<Language, readonly string[]> = {
  session: [...'.+&,:}])>{;=', 'end', 'rec', 'name'],
  lambda: ['->', ...'.)(', 'top', 'bot', 'rec', 'name'],
  formula: ['&&', '||', ...'.!?]>)}[<(,', 'true', 'false', 'nu', 'name'],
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

/** The other errors say what to write, or are about what a text means. */
const isMisspelling = ({ reason }: SourceError): boolean =>
  /^syntax error|joins branches|is free/.test(reason);

/** A correction is not what the author meant if it makes a name of a keyword, or a role or an equation of another word. */
function isUnlikely(corrected: Term, original: string): boolean {
  const choices = subterms(corrected).filter(isChoice);
  const roles = choices.flatMap(({ role }) => role ?? []);
  const labels = choices.flatMap(({ branches }) => branches.map(({ label }) => label));
  return (
    [...roles, ...labels, ...binderNames(corrected)].some((name) => KEYWORDS.includes(name)) ||
    (isSystem(corrected) && !/[=≜≝≔]/.test(original)) ||
    roles.some((role) => ![...'!?+⊕&"'].some((sign) => original.includes(role + sign)))
  );
}

function readTextWithAdvice<L extends Language>(
  source: Source,
  language: L,
  options: ReadOptions,
): Languages[L] {
  try {
    return readText(source, language, options);
  } catch (error) {
    if (!(error instanceof SourceError) || !isMisspelling(error) || options.skipsAdvice) throw error;
    function read(text: string): void {
      if (isUnlikely(readText({ ...source, text }, language, options), source.text))
        throw errorAt(source, 0, 'hardly meant');
    }
    const nearest = nearestSpelling(source.text, read, VOCABULARIES[language])?.trim();
    throw nearest
      ? errorAt(source, error.offset, `${error.reason}\nThe nearest spelling that is accepted: ${nearest}`)
      : error;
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
