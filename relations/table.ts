/** The table of relations. Other code looks a definition up here, and never tests a relation's name. */
import { InputError } from '../spec/errors';
import type { Orientation, Pair, Question, Relation, Variance } from '../spec/question';
import { pairHasCarriedTypes, pairHasRoles, RELATIONS } from '../spec/question';
import type { Sides } from '../spec/sides';
import { binaryOnly, sortsOnly } from '../spec/syntax/wording';
import { ASYNC_SUBTYPE } from './async-subtype';
import type { RelationDefinition } from './definition';
import { DUAL } from './dual';
import { EQUIVALENT } from './equivalent';
import { LAMBDA_SUBTYPE } from './lambda-subtype';
import { SAFE } from './safe';
import { SATISFIES } from './satisfies';
import { SUBTYPE } from './subtype';
import { WELL_FORMED } from './well-formed';

const DEFINITIONS: { readonly [R in Relation]: RelationDefinition<R> } = {
  subtype: SUBTYPE,
  equivalent: EQUIVALENT,
  dual: DUAL,
  safe: SAFE,
  'lambda-subtype': LAMBDA_SUBTYPE,
  satisfies: SATISFIES,
  'well-formed': WELL_FORMED,
  'async-subtype': ASYNC_SUBTYPE,
};

/** What is meant where the user names no relation: of session types, and of λ-calculus types. */
export const DEFAULT_RELATION = 'subtype' satisfies Relation;
export const DEFAULT_LAMBDA_RELATION = 'lambda-subtype' satisfies Relation;
/** The one that the library's `asyncSubtyping` asks about. */
export const ASYNC_RELATION = 'async-subtype' satisfies Relation;

export function definitionOf(relation: Relation): RelationDefinition {
  // The types do not bind a caller in JavaScript.
  if (!Object.hasOwn(DEFINITIONS, relation))
    throw new InputError(`no relation is called "${relation}". Choose from ${RELATIONS.join(', ')}`);
  return DEFINITIONS[relation];
}

export const sidesOf = (relation: Relation): Sides => definitionOf(relation).sides;

export const isUndecidable = (relation: Relation): boolean =>
  definitionOf(relation).undecidable !== undefined;

/** The terms must be in the languages of the relation's sides. A relation that takes no variance is given none. */
export function questionOf(relation: Relation, { left, right }: Pair, variance?: Variance): Question {
  const hasVariance = variance && definitionOf(relation).takesVariance;
  return (hasVariance ? { relation, left, right, variance } : { relation, left, right }) as Question;
}

/** Why the relation cannot be asked of these sides, if a role or a payload is in the way. */
export function extensionProblem(relation: Relation, pair: Pair): string | undefined {
  if (!definitionOf(relation).takesPayloads && pairHasCarriedTypes(pair))
    return sortsOnly(`the relation ${relation}`);
  if (definitionOf(relation).takesRoles || !pairHasRoles(pair)) return undefined;
  const others = RELATIONS.filter((name) => definitionOf(name).takesRoles).join(', ');
  return `${binaryOnly(`the relation ${relation}`)}. Roles are for ${others}`;
}

export const swapsSides = (relation: Relation, orientation?: Orientation): boolean =>
  orientation === 'gay-hole' && definitionOf(relation).orientation !== undefined;
