/** Every checker that can be named on the command line. */
import { InputError } from '../spec/errors';
import { BUNDLED_CHECKERS } from './bundled';
import type { Checker } from './checker';
import { MCRL2_CHECKERS } from './mcrl2/checker';
import { MUTANTS } from './mutants';

export const ALL_CHECKERS: readonly Checker[] = [...BUNDLED_CHECKERS, ...MCRL2_CHECKERS, ...MUTANTS];

/** The checker of that name, if it can run here. */
export function checkerNamed(name: string): Checker {
  const checker = ALL_CHECKERS.find((known) => known.name === name);
  if (!checker) {
    const right = [...BUNDLED_CHECKERS, ...MCRL2_CHECKERS].map((known) => known.name).join(', ');
    throw new InputError(
      `no checker is called "${name}". Choose from ${right}; "sessioncheck list" has the faulty ones too`,
    );
  }
  const obstacle = checker.unavailable?.();
  if (obstacle) throw new InputError(`the checker ${name} is unavailable: ${obstacle}`);
  return checker;
}
