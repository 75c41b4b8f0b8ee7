/**
 * A second blind set of checkers, to measure how many faults the generators find at first try.
 * It is model-written, with no sight of the generators. It must not be edited, and nothing may be tuned to it.
 */
import type { Checker } from '../../../checkers/checker';
import type { BlindChecker } from '../blind-checker';
import type { Family } from '../first/family';
import { ASYNC, decideAsync } from '../first/right/async';
import { decideLambda, LAMBDA } from '../first/right/lambda';
import { decideSatisfies, SATISFIES } from '../first/right/satisfies';
import { decideSession, SESSION, TWO_PARTY } from '../first/right/session';
import { decideWellFormed, WELL_FORMED } from '../first/right/well-formed';
import { familyOf } from './family';
import { ASYNC_FAULTS } from './faults/async';
import { DUAL_FAULTS } from './faults/dual';
import { EQUIVALENT_FAULTS } from './faults/equivalent';
import { LAMBDA_FAULTS } from './faults/lambda';
import { SAFE_FAULTS } from './faults/safe';
import { SATISFIES_FAULTS } from './faults/satisfies';
import { SUBTYPE_MESSAGE_FAULTS } from './faults/subtype-messages';
import { SUBTYPE_PASS_FAULTS } from './faults/subtype-passes';
import { SUBTYPE_TABLE_FAULTS } from './faults/subtype-tables';
import { WELL_FORMED_FAULTS } from './faults/well-formed';

const SUBTYPE_FAULTS = [...SUBTYPE_PASS_FAULTS, ...SUBTYPE_TABLE_FAULTS, ...SUBTYPE_MESSAGE_FAULTS];

const FAMILIES: readonly Family[] = [
  familyOf('subtype', decideSession, SESSION, SUBTYPE_FAULTS),
  familyOf('equivalent', decideSession, SESSION, EQUIVALENT_FAULTS),
  familyOf('dual', decideSession, TWO_PARTY, DUAL_FAULTS),
  familyOf('safe', decideSession, TWO_PARTY, SAFE_FAULTS),
  familyOf('lambda-subtype', decideLambda, LAMBDA, LAMBDA_FAULTS),
  familyOf('satisfies', decideSatisfies, SATISFIES, SATISFIES_FAULTS),
  familyOf('well-formed', decideWellFormed, WELL_FORMED, WELL_FORMED_FAULTS),
  familyOf('async-subtype', decideAsync, ASYNC, ASYNC_FAULTS),
];

/** One checker for each relation. */
export const RIGHT: readonly Checker[] = FAMILIES.map(({ right }) => right);

/** Each is the right checker of its relation with one mistake. */
export const FAULTY: readonly BlindChecker[] = FAMILIES.flatMap(({ faulty }) => faulty);
