/** What Section 7 adds to a rule for two choices. The paper's own rules do not speak of payloads. */
import type { Payload, SessionType } from '../../spec/terms';
import type { BranchPair } from './branches';

type TypePair = [SessionType, SessionType];

function carriedBy(one?: Payload, other?: Payload): TypePair[] | undefined {
  if (!one || !other) return !one && !other ? [] : undefined;
  if (one.kind !== 'sort' && other.kind !== 'sort') return [[one, other]];
  return one.kind === 'sort' && other.kind === 'sort' && one.name === other.name ? [] : undefined;
}

/**
 * The pairs of session types that matched branches carry, which the caller must relate. Undefined if two payloads
 * clash outright: only one is there, or they are different sorts, or a sort and a type.
 */
export function carriedTypes(branches: readonly BranchPair[]): TypePair[] | undefined {
  const found: TypePair[] = [];
  for (const [one, other] of branches) {
    const carried = carriedBy(one.payload, other.payload);
    if (!carried) return undefined;
    found.push(...carried);
  }
  return found;
}
