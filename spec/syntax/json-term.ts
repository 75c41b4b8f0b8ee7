/** Checks that a JSON value has the shape of a term. */
import { enforceLimit } from '../limits';
import type { Language, Term } from '../terms';
import { isDirected, LANGUAGES } from '../terms';
import { findDefect } from '../well-formed';
import { LAMBDA_ACTIONS } from './parse-formula';

type Nested = Language | 'payload' | 'branch' | 'equation';
type Field = Nested | 'name' | 'action' | 'action[]' | 'branch[]' | 'equation[]';
type Shape = Partial<Record<string, Field>>;

const SESSION: Record<string, Shape> = {
  end: {},
  var: { name: 'name', equations: 'equation[]' },
  rec: { name: 'name', body: 'session' },
  send: { branches: 'branch[]', role: 'name' },
  receive: { branches: 'branch[]', role: 'name' },
};
/** The objects that have no "kind". */
const PARTS: Record<'branch' | 'equation', Shape> = {
  branch: { label: 'name', payload: 'payload', next: 'session' },
  equation: { name: 'name', type: 'session' },
};
const OPTIONAL_FIELDS = ['payload', 'role', 'equations'];
const SHAPES: Record<Exclude<Nested, keyof typeof PARTS>, Record<string, Shape>> = {
  session: SESSION,
  payload: { ...SESSION, sort: { name: 'name' } },
  lambda: {
    top: {},
    bot: {},
    var: { name: 'name' },
    rec: { name: 'name', body: 'lambda' },
    arrow: { from: 'lambda', to: 'lambda' },
  },
  formula: {
    true: {},
    false: {},
    var: { name: 'name' },
    nu: { name: 'name', body: 'formula' },
    and: { left: 'formula', right: 'formula' },
    or: { left: 'formula', right: 'formula' },
    box: { action: 'action', body: 'formula' },
    diamond: { action: 'action', body: 'formula' },
    'box-except': { actions: 'action[]', body: 'formula' },
  },
};

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isAction = (value: unknown): boolean =>
  typeof value === 'string' && ((isDirected(value) && value.length > 1) || LAMBDA_ACTIONS.includes(value));

const isListOfRecords = (value: unknown): boolean => Array.isArray(value) && value.every(isRecord);

const FIELD_RULES: Partial<Record<Field, [wanted: string, fits: (value: unknown) => boolean]>> = {
  name: ['a non-empty string', (value) => typeof value === 'string' && value !== ''],
  action: ['an action such as "!a"', isAction],
  'action[]': ['a list of actions', (value) => Array.isArray(value) && value.every(isAction)],
  'branch[]': ['a list of objects', isListOfRecords],
  'equation[]': ['a list of objects', isListOfRecords],
};

/** What is wrong, and the object in which it is. */
export interface TermProblem {
  readonly cause: string;
  readonly at: unknown;
}

export interface TermChecks {
  readonly mayBeIllFormed?: boolean;
  /** A program's own terms may have fields of its own, but no role, payload or equations out of place. */
  readonly mayHaveOtherFields?: boolean;
  /** Picks subterms that are known to be well-formed. */
  readonly skip?: (term: object) => boolean;
}

function shapeOf(at: Record<string, unknown>, expected: Nested): Shape | string {
  if (expected === 'branch' || expected === 'equation') return PARTS[expected];
  const shapes = SHAPES[expected];
  return typeof at.kind === 'string' && Object.hasOwn(shapes, at.kind)
    ? shapes[at.kind]
    : `"kind" must be one of ${Object.keys(shapes).join(', ')}`;
}

function shapeProblem(
  root: unknown,
  language: Language,
  { mayHaveOtherFields, skip }: TermChecks,
): TermProblem | undefined {
  if (!isRecord(root)) return { cause: 'expected an object with a "kind"', at: root };
  const pending: [Record<string, unknown>, Nested][] = [[root, language]];
  for (let count = 0, item = pending.pop(); item; item = pending.pop()) {
    const [at, expected] = item;
    const shape = shapeOf(at, expected);
    if (typeof shape === 'string') return { cause: shape, at };
    if (at !== root && skip?.(at)) continue;
    if (shape !== SESSION.end && !('branches' in at)) enforceLimit('nodes in one term', ++count);
    for (const key in at) {
      if (mayHaveOtherFields && (!OPTIONAL_FIELDS.includes(key) || (at[key] ?? null) === null)) continue;
      if (!Object.hasOwn(shape, key) && (key !== 'kind' || expected in PARTS))
        return { cause: `unknown field "${key}"`, at };
    }
    for (const key in shape) {
      const [field, value] = [shape[key] as Field, at[key]];
      if ((value === undefined || value === null) && OPTIONAL_FIELDS.includes(key)) continue;
      const [wanted, fits] = FIELD_RULES[field] ?? ['an object', isRecord];
      if (!fits(value)) return { cause: `"${key}" must be ${wanted}`, at };
      if (field === 'branch[]' || field === 'equation[]')
        for (const part of value as Record<string, unknown>[])
          pending.push([part, field === 'branch[]' ? 'branch' : 'equation']);
      else if (isRecord(value)) pending.push([value, field as Nested]);
    }
  }
  return undefined;
}

/** Why `value` is not a well-formed term of the language. */
export function termProblem(
  value: unknown,
  language: Language,
  checks: TermChecks = {},
): TermProblem | undefined {
  return (
    shapeProblem(value, language, checks) ??
    (checks.mayBeIllFormed ? undefined : findDefect(value as Term, checks.skip))
  );
}

/** Whether a value of unknown origin has the shape of a term all through. It may be ill-formed. */
export const isWholeTerm = (value: unknown): value is Term =>
  isRecord(value) &&
  LANGUAGES.some(
    (language) => !termProblem(value, language, { mayBeIllFormed: true, mayHaveOtherFields: true }),
  );
