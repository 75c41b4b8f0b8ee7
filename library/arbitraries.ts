/**
 * fast-check arbitraries. Every value is well-formed, and stays so while it shrinks; the exception is the left side
 * of a question about the relation well-formed. In fast-check's reports, terms are printed in the paper's syntax.
 * @module
 */
import * as unchecked from '../relations/operations/arbitraries';
import { sidesOf } from '../relations/table';
import { RELATIONS, VARIANCES } from '../spec/question';
import { areTwoSessionTypes } from '../spec/sides';
import {
  aBoolean,
  aListOfNames,
  among,
  aPositiveNumber,
  aWholeNumber,
  checked,
  havingFields,
  optional,
  optionsWith,
} from './arguments';

const relation = among(RELATIONS);
const variance = optional(among(VARIANCES));
const FEATURES = {
  sorts: aBoolean,
  payloads: aBoolean,
  recursivePayloads: aBoolean,
  roles: aBoolean,
  sharedStates: aBoolean,
  sortNames: aListOfNames,
};

const options = optional((place, value) => {
  havingFields({ size: aPositiveNumber })(place, value);
  optionsWith({ ...FEATURES, awkward: aBoolean, scale: aWholeNumber(0) })(place, value);
});

const aRelationOfTwoSessionTypes = among(RELATIONS.filter((name) => areTwoSessionTypes(sidesOf(name))));

/** @function */
export const questions = checked(unchecked.questions, { relation, options, variance });

/** @function */
export const questionSequences = checked(unchecked.questionSequences, { relation, options, variance });

/** @function */
export const questionsWithSpecialName = checked(unchecked.questionsWithSpecialName, {
  relation,
  turn: aWholeNumber(0),
  variance,
});

/** @function */
export const testCases = checked(unchecked.testCases, {
  relation,
  options: optionsWith({ ...FEATURES, variance, sequences: aBoolean, index: aWholeNumber(0) }),
});

/** @function */
export const sessionPairs = checked(unchecked.sessionPairs, {
  relation: optional(aRelationOfTwoSessionTypes),
  options,
});

/** @function */
export const lambdaPairs = checked(unchecked.lambdaPairs, { options });

/** @function */
export const typesWithFormulae = checked(unchecked.typesWithFormulae, { options });

/** @function */
export const sessionTypes = checked(unchecked.sessionTypes, { options });
