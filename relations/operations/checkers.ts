/** Every checker that can be named on the command line. */
import type { Checker } from '../../checkers/checker';
import { CLASSICAL_CHECKERS } from '../../checkers/classical';
import { MCRL2_CHECKERS } from '../../checkers/mcrl2/checker';
import { MUTANTS } from '../../checkers/mutants';
import { InputError } from '../../spec/errors';
import { RELATIONS } from '../../spec/question';
import { decide } from './verdicts';

const TUNED: Checker = {
  name: 'tuned',
  description: 'An on-the-fly product over flat integer arrays; the linear model checker for formulae',
  relations: RELATIONS,
  start: () => decide,
};

/** Those that are meant to be right, and need nothing but this package. */
export const BUNDLED_CHECKERS: readonly Checker[] = [TUNED, ...CLASSICAL_CHECKERS];

export const RIGHT_CHECKERS: readonly Checker[] = [...BUNDLED_CHECKERS, ...MCRL2_CHECKERS];

export const ALL_CHECKERS: readonly Checker[] = [...RIGHT_CHECKERS, ...MUTANTS];

/** The checker of that name, if it can run here. */
export function checkerNamed(name: string): Checker {
  const checker = ALL_CHECKERS.find((known) => known.name === name);
  if (!checker) {
    const right = RIGHT_CHECKERS.map((known) => known.name).join(', ');
    throw new InputError(
      `no checker is called "${name}". Choose from ${right}; "sessioncheck list" has the faulty ones too`,
    );
  }
  const obstacle = checker.unavailable?.();
  if (obstacle) throw new InputError(`the checker ${name} is unavailable: ${obstacle}`);
  return checker;
}
