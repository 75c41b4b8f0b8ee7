/** Holds a claim to its witnesses, so that a counterexample that a broken oracle makes does not pass. */
import { isDeepStrictEqual } from 'node:util';
import { normaliseBinders } from '../../spec/binding';
import { isRecord, isWholeTerm } from '../../spec/syntax/json-term';
import { printTerm } from '../../spec/syntax/print';
import type { Witness } from './claim';
import type { WitnessResult } from './results';

/** A case as an object of variables. One that is not such an object is the variable `value`. */
export function variablesOf(values: unknown): object {
  const isPlain = isRecord(values) && Object.prototype.toString.call(values) === '[object Object]';
  return isPlain && !isWholeTerm(values) ? values : { value: values };
}

/** Equal for cases that differ only in the names of binders. */
const spelling = (values: unknown): object =>
  Object.fromEntries(
    Object.entries(variablesOf(values)).map(([name, value]) => [
      name,
      isWholeTerm(value) ? printTerm(normaliseBinders(value)) : value,
    ]),
  );

export function witnessResult<Case>(
  { values, sides }: Witness<Case>,
  actual: readonly boolean[],
): WitnessResult {
  return { values: variablesOf(values), expected: sides, actual, ok: sides.join() === actual.join() };
}

/** Whether the listing found another counterexample than the one that is known to come first. */
export const isUnknownSmallest = <Case>(witnesses: readonly Witness<Case>[], listed: Case): boolean =>
  witnesses.some(
    ({ values, smallest }) => smallest && !isDeepStrictEqual(spelling(values), spelling(listed)),
  );
