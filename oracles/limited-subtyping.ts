/** k-limited subtyping (Appendix A.2), for first-order types. For open ones `∀V⃗` is SAMPLED; k is decided. */
import { match } from 'ts-pattern';
import { ANY_SESSION_TYPE, are, byKinds } from '../spec/by-kind';
import { PairSet } from '../spec/pairs';
import type { Direction, SessionType } from '../spec/terms';
import { opposite } from '../spec/terms';
import { unfold } from '../spec/transitions';
import { continuations, includedBranches, swapped } from './support/branches';
import { assignments, instantiate, SAMPLE_TYPES } from './support/instances';

type Pair = [SessionType, SessionType];

/** The premises at k − 1 of the rule that concludes the pair at k ≥ 1, if one does. */
function premises([left, right]: Pair, on: Direction): Pair[] | undefined {
  const branches = match(byKinds(unfold(left), unfold(right)))
    .when(are(on, on), ([I, J]) => includedBranches(I, J)) // [S-out]
    .when(are(opposite(on), opposite(on)), ([I, J]) => includedBranches(J, I)?.map(swapped)) // [S-in]
    .when(are('end', 'end'), () => []) // [S-end]
    .when(are(ANY_SESSION_TYPE, ANY_SESSION_TYPE), () => undefined)
    .exhaustive();
  return branches && continuations(branches);
}

/**
 * `T ⊴ₑ,ₖ U`; pass `Infinity` for "at every k". A pair that comes up again is needed at a lower k than before,
 * which follows from the higher one, so the derivation runs out of pairs.
 */
export function limitedSubtype(left: SessionType, right: SessionType, on: Direction, k: number): boolean {
  const seen = new PairSet<SessionType>();
  let needed = assignments([left, right], SAMPLE_TYPES).map((types): Pair => [
    instantiate(left, types),
    instantiate(right, types),
  ]);
  for (let level = k; level > 0 && needed.length > 0; level--) {
    const next = needed.map((pair) => premises(pair, on));
    if (next.includes(undefined)) return false;
    needed = (next as Pair[][]).flat().filter((pair) => seen.add(...pair));
  }
  return true;
}
