/** What a claim is, and the connectives that its property is written with. */
import { InputError } from '../../spec/errors';
import { isRecord } from '../../spec/syntax/json-term';
import type { Domain } from './domain';
import type { Judges } from './judges';

/** What a property made of one case. */
export interface CaseOutcome {
  readonly holds: boolean;
  /** For an implication: whether this case met its premise. */
  readonly premise?: boolean;
  /** For an equivalence: what both sides came to. */
  readonly verdict?: boolean;
}

/** A statement about all cases of a domain. Make one with {@link claim}. */
export interface Claim<Case extends object = object> {
  /** Permanent. A plain number, such as `theorem-3`, always means the statement as printed. */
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
  /** Whether the statement is true of one case. */
  property(values: Case, judges: Judges): CaseOutcome | boolean;
}

/** States a claim. The property's argument takes its type from `over`. */
export function claim<Case extends object>(definition: Claim<Case>): Claim<Case> {
  if (!isRecord(definition))
    throw new InputError('a claim must be an object with an id, a statement, "over" and a property');
  const { id, over, expected = 'holds', property } = definition;
  if (typeof over?.ofSize !== 'function')
    throw new InputError(`${id}: "over" must be one of the domains, such as domains.pairs`);
  if (expected !== 'holds' && expected !== 'refuted')
    throw new InputError(`${id}: "expected" must be "holds" or "refuted"`);
  if (typeof property !== 'function') throw new InputError(`${id}: "property" must be a function`);
  return definition;
}

/** All sides agree. The claim counts as vacuous unless both verdicts come up. */
export function iff(first: boolean, ...others: boolean[]): CaseOutcome {
  if (typeof first !== 'boolean' || others.some((other) => typeof other !== 'boolean'))
    throw new InputError('each argument of iff must be true or false');
  return { holds: others.every((other) => other === first), verdict: first };
}

/** The claim counts as vacuous unless the premise is met often enough. */
export function implies(premise: boolean, conclusion: boolean | (() => CaseOutcome | boolean)): CaseOutcome {
  if (typeof premise === 'function' || typeof (premise as unknown as Promise<boolean>)?.then === 'function')
    throw new InputError('the premise of implies must be true or false');
  const outcome = !premise || (typeof conclusion === 'function' ? conclusion() : conclusion);
  return typeof outcome === 'boolean' ? { holds: outcome, premise } : { ...outcome, premise };
}
