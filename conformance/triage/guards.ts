/** Shrinking tends to slide from a rare fault into a common one. These keep it off the faults that are known. */
import type { Question } from '../../spec/question';
import { plainest } from './experiments';
import type { Failure, Fault } from './finding';
import type { Isolation } from './isolate';
import type { Keeps, Lab } from './lab';

/** If so, no fault of structure can be behind the failure. */
export async function goesWithSpelling(question: Question, lab: Lab): Promise<boolean> {
  const plain = plainest(question);
  return plain !== undefined && (await lab.fails(plain)) === false;
}

/**
 * The strict guard keeps whatever sets the failure apart from each known fault. The loose one keeps it only
 * from faults in a single rule, which any cut can stumble into.
 */
export async function guardsFor(
  { question, kind }: Failure,
  faults: readonly Fault[],
  isOfSpelling: boolean,
  lab: Lab,
): Promise<Isolation['guards']> {
  const apart: [Fault, Keeps][] = [];
  for (const fault of faults) {
    const { remove, couldExplain } = fault;
    if (remove) {
      if (await lab.fails(remove(question)))
        apart.push([
          fault,
          async (own) => !couldExplain(own, kind) || (await lab.fails(remove(own))) === true,
        ]);
    } else if (!couldExplain(question, kind) || isOfSpelling) {
      apart.push([
        fault,
        async (own) => !couldExplain(own, kind) || (isOfSpelling && goesWithSpelling(own, lab)),
      ]);
    }
  }
  const all =
    (guards: typeof apart): Keeps =>
    async (own) => {
      for (const [, keeps] of guards) if (!(await keeps(own))) return false;
      return true;
    };
  return apart.length > 0
    ? { strict: all(apart), loose: all(apart.filter(([{ cause }]) => cause.includes(':rule:'))) }
    : undefined;
}
