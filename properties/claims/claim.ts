/** What a claim is, and the connectives that its property is written with. */
import type * as fc from 'fast-check';
import { InputError } from '../../spec/errors';
import { isRecord } from '../../spec/syntax/json-term';
import type { Domain } from './domain';
import { drawnOnly } from './domain';
import type { Judges } from './judges';

/** What a property made of one case. */
export interface CaseOutcome {
  readonly holds: boolean;
  /** For an implication: whether this case met its premise. */
  readonly premise?: boolean;
  /** For an equivalence: what both sides came to. */
  readonly verdict?: boolean;
  /** The verdict of each side: the arguments of `iff`, or the premise of `implies` and then its conclusion's. */
  readonly sides?: readonly boolean[];
}

/** A case that was worked out beforehand. The claim fails unless its property gives these verdicts on it. */
export interface Witness<Case = object> {
  readonly values: Case;
  /** The outcome's `sides`, or the one verdict of a property that has none. */
  readonly sides: readonly boolean[];
  /** It is the first counterexample in order of size, so the search may find no other there. */
  readonly smallest?: boolean;
}

/** A statement about all cases of a domain. Make one with {@link claim}. */
export interface Claim<Case = object> {
  /** Permanent. A plain number, such as `theorem-3`, means the statement as printed. */
  readonly id: string;
  /** Where the paper says it. */
  readonly place?: string;
  readonly statement: string;
  /** `holds` if left out. */
  readonly expected?: 'holds' | 'refuted';
  /** How the statement is read, and what is sampled. */
  readonly note?: string;
  /** The share of the usual number of cases, for claims whose cases are costly. */
  readonly effort?: number;
  readonly over: Domain<Case>;
  /** What each side of the statement says, for reports of its witnesses. */
  readonly sideNames?: readonly string[];
  readonly witnesses?: readonly Witness<Case>[];
  /** Whether the statement is true of one case. */
  property(values: Case, judges: Judges): CaseOutcome | boolean;
}

/** A claim as it is written, which may range over any fast-check arbitrary in place of a domain. */
export type ClaimDefinition<Case> = Omit<Claim<Case>, 'over'> & {
  readonly over: Domain<Case> | fc.Arbitrary<Case>;
};

// The arbitrary may come from another copy of fast-check, so instanceof would not do.
const isArbitrary = <Case>(over: Domain<Case> | fc.Arbitrary<Case>): over is fc.Arbitrary<Case> =>
  typeof (over as fc.Arbitrary<Case>)?.generate === 'function';

const isWitness = (value: unknown): boolean =>
  isRecord(value) &&
  'values' in value &&
  Array.isArray(value.sides) &&
  value.sides.every((side) => typeof side === 'boolean');

/** States a claim. The property's argument takes its type from `over`. */
export function claim<Case>(definition: ClaimDefinition<Case>): Claim<Case> {
  if (!isRecord(definition))
    throw new InputError('a claim must be an object with an id, a statement, "over" and a property');
  const { id, over, expected = 'holds', witnesses = [], property } = definition;
  if (!isArbitrary(over) && typeof over?.ofSize !== 'function')
    throw new InputError(
      `${id}: "over" must be a fast-check arbitrary or one of the domains, such as domains.pairs`,
    );
  if (expected !== 'holds' && expected !== 'refuted')
    throw new InputError(`${id}: "expected" must be "holds" or "refuted"`);
  if (!Array.isArray(witnesses) || !witnesses.every(isWitness))
    throw new InputError(
      `${id}: "witnesses" must be a list of objects with "values" and a list of verdicts, "sides"`,
    );
  if (typeof property !== 'function') throw new InputError(`${id}: "property" must be a function`);
  return isArbitrary(over) ? { ...definition, over: drawnOnly(over) } : (definition as Claim<Case>);
}

export const sidesOf = ({ holds, sides }: CaseOutcome): readonly boolean[] => sides ?? [holds];

/** All sides agree. The claim counts as vacuous unless both verdicts come up. */
export function iff(first: boolean, ...others: boolean[]): CaseOutcome {
  if (typeof first !== 'boolean' || others.some((other) => typeof other !== 'boolean'))
    throw new InputError('each argument of iff must be true or false');
  return { holds: others.every((other) => other === first), verdict: first, sides: [first, ...others] };
}

/** The claim counts as vacuous unless the premise is met often enough. */
export function implies(premise: boolean, conclusion: boolean | (() => CaseOutcome | boolean)): CaseOutcome {
  if (typeof premise === 'function' || typeof (premise as unknown as Promise<boolean>)?.then === 'function')
    throw new InputError('the premise of implies must be true or false');
  if (!premise) return { holds: true, premise, sides: [false] };
  const result = typeof conclusion === 'function' ? conclusion() : conclusion;
  const outcome = typeof result === 'boolean' ? { holds: result } : result;
  return { ...outcome, premise, sides: [true, ...sidesOf({ ...outcome })] };
}
