/** k-limited subtyping (Appendix A.2), for first-order types. For open ones `∀V⃗` is SAMPLED; k is decided. */
import { PairSet } from '../spec/pairs';
import type { Direction, SessionType } from '../spec/terms';
import { unfold } from '../spec/transitions';
import { includedBranches } from './support/branches';
import { assignments, instantiate, SAMPLE_TYPES } from './support/instances';

type Pair = [SessionType, SessionType];

/** The premises at k − 1 of the rule that concludes the pair at k ≥ 1: [S-end], [S-out] or [S-in]. */
function premises([left, right]: Pair, on: Direction): Pair[] | undefined {
  const [t, u] = [unfold(left), unfold(right)];
  if (t.kind === 'end' || u.kind === 'end') return t.kind === u.kind ? [] : undefined;
  if (t.kind !== u.kind) return undefined;
  if (t.kind === on) return includedBranches(t, u)?.map(([ti, ui]) => [ti.next, ui.next]);
  return includedBranches(u, t)?.map(([uj, tj]) => [tj.next, uj.next]);
}

/**
 * `T ⊴ₑ,ₖ U`; pass `Infinity` for "at every k". A pair that comes up again is owed at a lower k than before,
 * which the earlier debt covers, so the derivation runs out of pairs.
 */
export function limitedSubtype(left: SessionType, right: SessionType, on: Direction, k: number): boolean {
  const seen = new PairSet<SessionType>();
  let owed = assignments([left, right], SAMPLE_TYPES).map((types): Pair => [
    instantiate(left, types),
    instantiate(right, types),
  ]);
  for (let level = k; level > 0 && owed.length > 0; level--) {
    const next = owed.map((pair) => premises(pair, on));
    if (next.includes(undefined)) return false;
    owed = (next as Pair[][]).flat().filter((pair) => seen.add(...pair));
  }
  return true;
}
