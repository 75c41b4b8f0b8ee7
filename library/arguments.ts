/** Checks on what a program passes in. The types do not bind a caller in JavaScript. */
import { inspect } from 'node:util';
import { InputError } from '../spec/errors';
import { termProblem } from '../spec/syntax/json-term';
import { readTerm } from '../spec/syntax/read';
import { clipped } from '../spec/syntax/wording';
import type { Language, Languages } from '../spec/terms';

const shown = (value: unknown): string => clipped(inspect(value, { depth: 1, breakLength: Infinity }), 120);

/** `place` names the function and the argument. */
export function termArgument<L extends Language>(
  place: string,
  value: unknown,
  language: L,
  mayBeIllFormed = false,
): Languages[L] {
  const problem = termProblem(value, language, mayBeIllFormed);
  if (problem) throw new InputError(`${place}: ${problem.cause}, at ${shown(problem.at)}`);
  return value as Languages[L];
}

export function termOrTextArgument<L extends Language>(
  place: string,
  value: unknown,
  language: L,
  mayBeIllFormed = false,
): Languages[L] {
  return typeof value === 'string'
    ? readTerm({ name: place, text: value }, language, mayBeIllFormed)
    : termArgument(place, value, language, mayBeIllFormed);
}

export function choiceArgument<T extends string>(place: string, value: unknown, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw new InputError(`${place} must be one of ${allowed.join(', ')}, but it is ${shown(value)}`);
}

export function functionArgument<T>(place: string, value: T): T {
  if (typeof value === 'function') return value;
  throw new InputError(`${place} must be a function, but it is ${shown(value)}`);
}
