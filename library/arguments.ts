/** Checks on what a program passes in. The types do not bind a caller in JavaScript. */
import { inspect } from 'node:util';
import { fittedTo, sidesOf, swapsSides } from '../relations/table';
import { InputError } from '../spec/errors';
import { languageOf } from '../spec/languages';
import type { Orientation, Pair, Question, Relation, Side } from '../spec/question';
import { RELATIONS, VARIANCES } from '../spec/question';
import type { TermProblem } from '../spec/syntax/json-term';
import { isRecord, termProblem } from '../spec/syntax/json-term';
import { binaryOnly, clipped } from '../spec/syntax/wording';
import type { Language, Term } from '../spec/terms';
import { hasBeenUnfolded } from '../spec/transitions';
import { hasRoles } from '../spec/traversal';

/** Throws an `InputError` that starts with `place`, which names the function and the argument. */
export type Check = (place: string, value: unknown) => void;

const shown = (value: unknown): string => clipped(inspect(value, { depth: 1, breakLength: Infinity }), 120);

const mustBe =
  (wanted: string, fits: (value: unknown) => boolean): Check =>
  (place, value) => {
    if (!fits(value)) throw new InputError(`${place} must be ${wanted}, but it is ${shown(value)}`);
  };

export const aFunction = mustBe('a function', (value) => typeof value === 'function');
export const aString = mustBe('a string', (value) => typeof value === 'string');
export const aBoolean = mustBe('true or false', (value) => typeof value === 'boolean');
export const aListOfNames = mustBe(
  'a list of one name or more',
  (value) =>
    Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string' && name),
);
export const anObject = mustBe('an object', isRecord);
export const aSeed = mustBe('a string', (value) => typeof value === 'string' || typeof value === 'number');
export const aPositiveNumber = mustBe(
  'a positive number',
  (value) => Number.isFinite(value) && (value as number) > 0,
);
export const aPercentage = mustBe(
  'a number from 0 to 100',
  (value) => typeof value === 'number' && value >= 0 && value <= 100,
);
export const aSource = mustBe(
  'text, or an object with a name and a text',
  (value) => typeof value === 'string' || (isRecord(value) && typeof value.text === 'string'),
);
export const anAction = mustBe(
  'an action such as "!a"',
  (value) => typeof value === 'string' && /^[!?]./s.test(value),
);

export const aWholeNumber = (least: number): Check =>
  mustBe(
    `a whole number from ${least}`,
    (value) => Number.isSafeInteger(value) && (value as number) >= least,
  );

/** For a bound that costs nothing to leave open. */
export const orInfinity =
  (check: Check): Check =>
  (place, value) =>
    value === Infinity ? undefined : check(place, value);

export const among = (allowed: readonly string[]): Check =>
  mustBe(`one of ${allowed.join(', ')}`, (value) => allowed.includes(value as string));

export const optional =
  (check: Check): Check =>
  (place, value) =>
    value === undefined || value === null ? undefined : check(place, value);

export const aListOf =
  (check: Check): Check =>
  (place, value) => {
    mustBe('a list', Array.isArray)(place, value);
    (value as unknown[]).forEach((item, index) => check(`${place}[${index}]`, item));
  };

/** Apart from case, by one letter that is changed, added or dropped, or by two that have changed places. */
function differsSlightly(given: string, known: string): boolean {
  const [one, other] = [given.toLowerCase(), known.toLowerCase()];
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const swapped = one.slice(at + 1, at + 2) + one.slice(at, at + 1) + one.slice(at + 2);
  return (
    [one.slice(at), one.slice(at + 1)].includes(other.slice(at + 1)) ||
    [one.slice(at + 1), swapped].includes(other.slice(at))
  );
}

/** An object with these fields. It may have others, unless one looks like a misspelling of one that it lacks. */
export const havingFields =
  (fields: Record<string, Check>): Check =>
  (place, value) => {
    anObject(place, value);
    for (const given of Object.keys(value as object).filter((name) => !Object.hasOwn(fields, name))) {
      const meant = Object.keys(fields).find(
        (name) => !(name in (value as object)) && differsSlightly(given, name),
      );
      if (meant) throw new InputError(`${place} has no field "${given}". Is "${meant}" meant?`);
    }
    for (const [name, check] of Object.entries(fields))
      check(`${place}.${name}`, (value as Record<string, unknown>)[name]);
  };

/** An object that may be left out, as may each of these fields. */
export const optionsWith = (fields: Record<string, Check>): Check =>
  optional(
    havingFields(Object.fromEntries(Object.entries(fields).map(([name, check]) => [name, optional(check)]))),
  );

export const named = <F extends object>(name: string, call: F): F =>
  Object.defineProperty(call, 'name', { value: name });

/** The same function, which first checks each argument. `checks` has them by name, in their order. */
export function checked<F extends (...args: never[]) => unknown>(
  unchecked: F,
  checks: Record<string, Check>,
): F {
  const { name } = unchecked;
  const entries = Object.entries(checks);
  const call = (...args: never[]): unknown => {
    entries.forEach(([parameter, check], index) => check(`${name}: ${parameter}`, args[index]));
    return unchecked(...(args.map((argument) => argument ?? undefined) as never[]));
  };
  return named(name, call) as F;
}

/** Terms are never changed, so each is checked once. A walk through the states of a type is then linear. */
const wellFormed = {
  session: new WeakSet<object>(),
  lambda: new WeakSet<object>(),
  formula: new WeakSet<object>(),
};

/** Takes note that these, which were made from `original`, are well-formed as it is. */
export function trustAsMuchAs(original: Term, derived: readonly Term[]): void {
  for (const known of Object.values(wellFormed))
    if (known.has(original)) for (const term of derived) known.add(term);
}

/** A term of one of these languages. */
export const aTerm =
  (languages: readonly Language[], mayBeIllFormed = false): Check =>
  (place, value) => {
    const wanted = languages.map((language) => languageOf(language).noun).join(' or ');
    if (typeof value === 'string')
      throw new InputError(
        `${place} must be ${wanted}, but it is the text ${shown(value)}. ${languageOf(languages[0]).readerName} reads text`,
      );
    mustBe(wanted, isRecord)(place, value);
    const problems: TermProblem[] = [];
    for (const language of languages) {
      const known = wellFormed[language];
      if (known.has(value as object)) return;
      const skip = (term: object): boolean => known.has(term) || (term !== value && hasBeenUnfolded(term));
      const problem = termProblem(value, language, { mayBeIllFormed, mayHaveOtherFields: true, skip });
      if (!problem && !mayBeIllFormed) known.add(value as object);
      if (!problem) return;
      problems.push(problem);
    }
    const { cause, at } = problems.find((problem) => problem.at !== value) ?? problems[0];
    throw new InputError(`${place}: ${cause}, at ${shown(at)}`);
  };

/** `what` is defined between two parties, so the term may name no role. */
export const withoutRoles =
  (what: string, check: Check): Check =>
  (place, value) => {
    check(place, value);
    if (hasRoles(value as Term, true)) throw new InputError(`${place}: ${binaryOnly(what)}`);
  };

export function aSideOf(relation: Relation, side: Side, mayBeIllFormed = false): Check {
  const sides = sidesOf(relation);
  return aTerm([sides[side]], mayBeIllFormed || sides.mayBeIllFormed);
}

/** The pair as the relation takes it. `placeOf` names a side in an error. */
export function fitted<P extends Pair>(relation: Relation, given: P, placeOf: (side: Side) => string): P {
  if (sidesOf(relation).mayBeIllFormed) return given;
  const { pair, problem, side = 'left' } = fittedTo(relation, given, true);
  if (problem) throw new InputError(`${placeOf(side)}: ${problem}`);
  return pair;
}

export const aQuestion =
  (mayBeIllFormed = false): Check =>
  (place, value) => {
    havingFields({ relation: among(RELATIONS), variance: optional(among(VARIANCES)) })(place, value);
    const question = value as Question & { orientation?: Orientation };
    if (swapsSides(question.relation, question.orientation))
      throw new InputError(`${place} takes no orientation: swap its sides for Gay and Hole's order`);
    for (const side of sidesOf(question.relation).inputs)
      aSideOf(question.relation, side, mayBeIllFormed)(`${place}.${side}`, question[side]);
  };
