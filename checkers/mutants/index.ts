/** Checkers that are faulty on purpose, by which the suite is measured. */
import type { Checker } from '../checker';
import { ASSORTED_MUTANTS } from './assorted';
import { ASYNC_MUTANTS } from './async';
import { BINDER_MUTANTS } from './binders';
import { CACHE_MUTANTS } from './caches';
import { CHOICE_MUTANTS } from './choices';
import { EQUATION_MUTANTS } from './equations';
import { FORMULA_MUTANTS } from './formulae';
import { LAMBDA_MUTANTS } from './lambda';
import { LIMIT_MUTANTS } from './limits';
import { NAME_MUTANTS } from './names';
import { OTHER_RELATION_MUTANTS } from './other-relations';
import { RECURSIVE_PAYLOAD_MUTANTS } from './recursive-payloads';
import { ROLE_MUTANTS } from './roles';
import { SHORTCUT_MUTANTS } from './shortcuts';

export const MUTANTS: readonly Checker[] = [
  ...CHOICE_MUTANTS,
  ...BINDER_MUTANTS,
  ...NAME_MUTANTS,
  ...LIMIT_MUTANTS,
  ...CACHE_MUTANTS,
  ...SHORTCUT_MUTANTS,
  ...OTHER_RELATION_MUTANTS,
  ...LAMBDA_MUTANTS,
  ...FORMULA_MUTANTS,
  ...ASSORTED_MUTANTS,
  ...ROLE_MUTANTS,
  ...RECURSIVE_PAYLOAD_MUTANTS,
  ...EQUATION_MUTANTS,
  ...ASYNC_MUTANTS,
];
