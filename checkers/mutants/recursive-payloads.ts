/** Faults that show only where a payload uses a variable from outside it. */
import { naiveDual } from '../../spec/duality';
import type { Position } from '../../spec/positions';
import { positions } from '../../spec/positions';
import { closingPlaces, enclosingPayloads, hasRecursivePayloads } from '../../spec/recursive-payloads';
import { rewritePlaces } from '../../spec/replacement';
import type { SessionType, Term, Variable } from '../../spec/terms';
import { asSessionType, message } from '../../spec/terms';
import { isWellFormed } from '../../spec/well-formed';
import type { Checker } from '../checker';
import { mutant, needing, textbookWith } from './mutant';
import { textbook } from './textbook';

const same = (left: SessionType, right: SessionType): boolean =>
  textbook({ fewer: () => 'both' }, left, right, 'invariant');

/** The type with `change` applied to each variable that a payload takes from outside. */
function withOuterVariables(type: SessionType, change: (use: Position) => Term): SessionType {
  const enclosing = enclosingPayloads(positions(type));
  return asSessionType(
    rewritePlaces(type, (term, place) =>
      place.binder && enclosing[place.index] !== enclosing[place.binder.index] ? change(place) : term,
    ),
  );
}

/** Puts the whole `rec` type for a variable that is a payload by itself, and misses one deeper inside a payload. */
function dualOfWholePayloads(type: SessionType): SessionType {
  const [closed, enclosing] = [closingPlaces(), enclosingPayloads(positions(type))];
  return naiveDual(
    withOuterVariables(type, (use) => (enclosing[use.index]?.index === use.index ? closed(use) : use.term)),
  );
}

export const RECURSIVE_PAYLOAD_MUTANTS: Checker[] = needing('recursive-payloads', [
  mutant(
    'dual',
    'naive-dual',
    'Swaps directions and leaves payloads as text, so their variables change meaning',
    ({ left, right }) => same(naiveDual(left), right),
  ),
  mutant(
    'dual',
    'dual-closes-whole-payloads-only',
    'Keeps the meaning of !a<x>, and not of !a<?b.x>',
    ({ left, right }) => same(dualOfWholePayloads(left), right),
  ),
  mutant('safe', 'safe-by-naive-dual', 'Checks T ≤ dual(U) with the naive dual', ({ left, right }) =>
    textbook({}, left, naiveDual(right)),
  ),
  textbookWith(
    'substitution-skips-payloads',
    'Leaves the variables of a payload in place, and compares them by name',
    {
      read: (type) =>
        withOuterVariables(type, ({ term }) => message('send', `variable ${(term as Variable).name}`)),
    },
  ),
  textbookWith(
    'assumes-without-direction',
    'An assumption also serves after a payload has turned the pair round',
    {
      key: ({ left, right }, { places }) =>
        (places[0][left.index] === left ? [left.index, right.index] : [right.index, left.index]).join(),
    },
  ),
  mutant(
    'well-formed',
    'payloads-must-be-closed',
    'Refuses a payload that uses a variable from outside',
    ({ left }) => isWellFormed(left) && !hasRecursivePayloads(left),
  ),
]);
