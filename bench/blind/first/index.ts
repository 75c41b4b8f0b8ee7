/**
 * A blind set of checkers, to measure how well the generators find faults that they were not written for.
 * It is model-written, with no sight of the generators. It must not be edited, and nothing may be tuned to it.
 */
import type { Checker } from '../../../checkers/checker';
import type { BlindChecker } from '../blind-checker';
import type { Family } from './family';
import { family } from './family';
import { ASYNC_FAULTS } from './faults/async';
import { DUAL_FAULTS } from './faults/dual';
import { EQUIVALENT_FAULTS } from './faults/equivalent';
import { LAMBDA_FAULTS } from './faults/lambda';
import { SAFE_FAULTS } from './faults/safe';
import { SATISFIES_FAULTS } from './faults/satisfies';
import { SUBTYPE_FAULTS } from './faults/subtype';
import { SUBTYPE_EXTENSION_FAULTS } from './faults/subtype-extensions';
import { WELL_FORMED_FAULTS } from './faults/well-formed';
import { ASYNC, decideAsync } from './right/async';
import { decideLambda, LAMBDA } from './right/lambda';
import { decideSatisfies, SATISFIES } from './right/satisfies';
import { decideSession, SESSION, TWO_PARTY } from './right/session';
import { decideWellFormed, WELL_FORMED } from './right/well-formed';

const FAMILIES: readonly Family[] = [
  family('subtype', decideSession, SESSION, [...SUBTYPE_FAULTS, ...SUBTYPE_EXTENSION_FAULTS]),
  family('equivalent', decideSession, SESSION, EQUIVALENT_FAULTS),
  family('dual', decideSession, TWO_PARTY, DUAL_FAULTS),
  family('safe', decideSession, TWO_PARTY, SAFE_FAULTS),
  family('lambda-subtype', decideLambda, LAMBDA, LAMBDA_FAULTS),
  family('satisfies', decideSatisfies, SATISFIES, SATISFIES_FAULTS),
  family('well-formed', decideWellFormed, WELL_FORMED, WELL_FORMED_FAULTS),
  family('async-subtype', decideAsync, ASYNC, ASYNC_FAULTS),
];

/** One checker for each relation. */
export const RIGHT: readonly Checker[] = FAMILIES.map(({ right }) => right);

/** Each is the right checker of its relation with one mistake. */
export const FAULTY: readonly BlindChecker[] = FAMILIES.flatMap(({ faulty }) => faulty);
