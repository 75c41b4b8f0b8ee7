/** Checks that a JSON value has the shape of a term. */
import { enforceLimit } from '../limits';
import type { Language, Term } from '../terms';
import { isDirected } from '../terms';
import { findDefect } from '../well-formed';
import { LAMBDA_ACTIONS } from './parse-formula';

type Nested = Language | 'payload' | 'branch';
type Field = Nested | 'name' | 'action' | 'action[]' | 'branch[]';
type Shape = Partial<Record<string, Field>>;

const SESSION: Record<string, Shape> = {
  end: {},
  var: { name: 'name' },
  rec: { name: 'name', body: 'session' },
  send: { branches: 'branch[]' },
  receive: { branches: 'branch[]' },
};
const BRANCH: Shape = { label: 'name', payload: 'payload', next: 'session' };
const SHAPES: Record<Exclude<Nested, 'branch'>, Record<string, Shape>> = {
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

const FIELD_RULES: Partial<Record<Field, [wanted: string, fits: (value: unknown) => boolean]>> = {
  name: ['a non-empty string', (value) => typeof value === 'string' && value !== ''],
  action: ['an action such as "!a"', isAction],
  'action[]': ['a list of actions', (value) => Array.isArray(value) && value.every(isAction)],
  'branch[]': ['a list of objects', (value) => Array.isArray(value) && value.every(isRecord)],
};

/** What is wrong, and the object in which it is. */
export interface TermProblem {
  readonly cause: string;
  readonly at: unknown;
}

function shapeProblem(root: unknown, language: Language): TermProblem | undefined {
  if (!isRecord(root)) return { cause: 'expected an object with a "kind"', at: root };
  const pending: [Record<string, unknown>, Nested][] = [[root, language]];
  for (let count = 0, item = pending.pop(); item; item = pending.pop()) {
    const [at, expected] = item;
    if (expected !== 'branch' && (typeof at.kind !== 'string' || !Object.hasOwn(SHAPES[expected], at.kind))) {
      return { cause: `"kind" must be one of ${Object.keys(SHAPES[expected]).join(', ')}`, at };
    }
    if (expected === 'branch' || 'name' in at) enforceLimit('nodes in one term', ++count);
    const shape = expected === 'branch' ? BRANCH : SHAPES[expected][at.kind as string];
    for (const key in at) {
      if (!Object.hasOwn(shape, key) && (key !== 'kind' || shape === BRANCH))
        return { cause: `unknown field "${key}"`, at };
    }
    for (const key in shape) {
      const [field, value] = [shape[key] as Field, at[key]];
      if (field === 'payload' && (value === undefined || value === null)) continue;
      const [wanted, fits] = FIELD_RULES[field] ?? ['an object', isRecord];
      if (!fits(value)) return { cause: `"${key}" must be ${wanted}`, at };
      if (field === 'branch[]')
        for (const branch of value as Record<string, unknown>[]) pending.push([branch, 'branch']);
      else if (isRecord(value)) pending.push([value, field as Nested]);
    }
  }
  return undefined;
}

/** Why `value` is not a term of the language, or not a well-formed one unless `lenient`. */
export function termProblem(value: unknown, language: Language, lenient = false): TermProblem | undefined {
  return shapeProblem(value, language) ?? (lenient ? undefined : findDefect(value as Term));
}
