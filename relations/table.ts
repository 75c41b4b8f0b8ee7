/** The table of relations. Other code looks a definition up here, and never tests a relation's name. */
import { InputError } from '../spec/errors';
import { asBinary } from '../spec/peers';
import type { Orientation, Pair, Question, Relation, Side, Variance } from '../spec/question';
import { RELATIONS, SIDES, withPair } from '../spec/question';
import type { Sides } from '../spec/sides';
import { areTwoTypes, hasMessages } from '../spec/sides';
import { binaryOnly, sortsOnly } from '../spec/syntax/wording';
import { carriesAType, hasRoles, someSubterm } from '../spec/traversal';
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
/** Those that the library's `asyncSubtyping`, `isDual` and `isSafe` ask about. */
export const ASYNC_RELATION = 'async-subtype' satisfies Relation;
export const DUAL_RELATION = 'dual' satisfies Relation;
export const SAFE_RELATION = 'safe' satisfies Relation;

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

/** A pair as a relation takes it, or why it does not, and at which side. */
export interface Fitted<P> {
  readonly pair: P;
  readonly problem?: string;
  readonly side?: Side;
}

/** A relation between two parties takes a type whose only peer is one role, and that role is then dropped. */
export function fittedTo<P extends Pair>(relation: Relation, pair: P, areShared = false): Fitted<P> {
  const { sides, takesPayloads, takesRoles } = definitionOf(relation);
  const what = `the relation ${relation}`;
  const carrier = takesPayloads
    ? undefined
    : SIDES.find((side) => someSubterm(pair[side], carriesAType, areShared));
  if (carrier) return { pair, side: carrier, problem: sortsOnly(what) };
  if (takesRoles || !hasMessages(sides)) return { pair };

  const others = RELATIONS.filter((name) => definitionOf(name).takesRoles).join(', ');
  const refusal = (side: Side, problem: string): Fitted<P> => ({
    pair,
    side,
    problem: `${problem}. Roles are for ${others}`,
  });
  if (!areTwoTypes(sides))
    return hasRoles(pair.left, areShared) ? refusal('left', binaryOnly(what)) : { pair };
  const [left, right] = SIDES.map((side) => asBinary(pair[side], what, areShared));
  if (left.problem) return refusal('left', left.problem);
  if (right.problem) return refusal('right', right.problem);
  // Two parties name each other, but a subtype must talk to the same role as its supertype.
  if (!sides.areOpposite && new Set([...left.peers, ...right.peers]).size > 1)
    return refusal('right', `${what} is binary, so both types must talk to the same role`);
  const isChanged = left.term !== pair.left || right.term !== pair.right;
  return { pair: isChanged ? withPair(pair, { left: left.term, right: right.term }) : pair };
}

export const swapsSides = (relation: Relation, orientation?: Orientation): boolean =>
  orientation === 'gay-hole' && definitionOf(relation).orientation !== undefined;
