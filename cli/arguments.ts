/** Reading the values of arguments and options. */
import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { fittedTo, questionOf, sidesOf } from '../relations/table';
import { InputError } from '../spec/errors';
import type { Question, Relation, Side, Variance } from '../spec/question';
import { ORIENTATIONS } from '../spec/question';
import { pairOfInputs } from '../spec/sides';
import { SYNTAXES } from '../spec/syntax/print';
import type { ReadOptions } from '../spec/syntax/read';
import { readTerm, readType } from '../spec/syntax/read';
import type { Source } from '../spec/syntax/source';
import { readSource } from '../spec/syntax/source';
import { binaryOnly } from '../spec/syntax/wording';
import type { SessionType, Term } from '../spec/terms';
import { hasRoles } from '../spec/traversal';

/** No type starts like this and goes on to a slash or an extension. */
const LOOKS_LIKE_A_PATH =
  /^(?!rec |nu |mu |[\\μµν[<+"#]|--|\/[/*]|\w+(\[\w+\])?:(?![/\\]))[^!?>={(;$⊕&]*([/\\][^/\\]*|\.\w+(#\w+)?)$/;

/**
 * A file if one of that name exists, standard input for `-`, and otherwise the text itself.
 * `FILE#NAME` is one of the types in a file.
 */
export function sourceOf(argument: string, role: string): Source {
  const exists = (path: string): boolean => path === '-' || existsSync(path);
  const [, file, part] = (!exists(argument) && /^([^]+)#([^#]+)$/.exec(argument)) || [];
  if (file !== undefined && exists(file)) return { ...readSource(file), part };
  const isFile = exists(argument) || LOOKS_LIKE_A_PATH.test(argument);
  return isFile ? readSource(argument) : { name: `<${role}>`, text: argument };
}

export function sourcesOf(left: string, right: string | undefined): [Source, Source | undefined] {
  if ([left, right].every((argument) => /^-(#|$)/.test(argument ?? '')))
    throw new InputError('only one argument can be read from standard input');
  return [sourceOf(left, 'left'), right === undefined ? undefined : sourceOf(right, 'right')];
}

export function readQuestion(
  sources: readonly (Source | undefined)[],
  relation: Relation,
  variance?: Variance,
  onDoubt?: ReadOptions['onDoubt'],
): Question {
  const sides = sidesOf(relation);
  function read(name: Side, index: number): Term {
    const source = sources[index];
    if (!source) throw new InputError(`${relation} needs two arguments`);
    return readTerm(source, sides[name], { mayBeIllFormed: sides.mayBeIllFormed, onDoubt });
  }
  const { pair, problem, side = 'left' } = fittedTo(relation, pairOfInputs(sides, read));
  if (problem) throw new InputError(`${sources[sides.inputs.indexOf(side)]?.name}: ${problem}`);
  return questionOf(relation, pair, variance);
}

/** For `what`, which is defined between two parties. */
export function readBinaryType(source: Source, what: string): SessionType {
  const type = readType(source);
  if (hasRoles(type)) throw new InputError(`${source.name}: ${binaryOnly(what)}`);
  return type;
}

export function wholeNumber(least: number, most = 1_000_000_000): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function decimal(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d*\.?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a number from ${least} to ${most}, with no unit.`);
  };
}

/** For an option that takes values with commas between them, and may be repeated. */
export function listOf(allowed?: readonly string[]): (text: string, earlier?: string[]) => string[] {
  return (text, earlier = []) => {
    const values = text.split(',').map((value) => value.trim());
    const unknown = values.find((value) => allowed && !allowed.includes(value));
    if (unknown !== undefined)
      throw new InvalidArgumentError(`"${unknown}" is not one of ${allowed?.join(', ')}.`);
    return [...earlier, ...values];
  };
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const choice = (flags: string, description: string, values: readonly string[]): Option =>
  new Option(flags, description).choices(values);

export const jsonOption = (): Option => new Option('--json', 'print one JSON document');
export const syntaxOption = (): Option =>
  choice('--syntax <syntax>', 'how to print', SYNTAXES).default('paper');
export const orientationOption = (description: string): Option =>
  choice('--orientation <order>', `${description} (default: paper)`, ORIENTATIONS);
export const seedOption = (): Option => new Option('--seed <seed>', 'any text; random unless given');
export const jobsOption = (): Option =>
  new Option('--jobs <n>', 'how many to run at once (default: the number of cores)').argParser(
    wholeNumber(1, 256),
  );
export const outOption = (): Option => new Option('--out <dir>', 'write the reports to this folder');
