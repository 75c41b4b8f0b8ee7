/** Definition 1, with carried types. The example in Section 7 needs the variance `paper`, which is not the default. */
import type { Variance } from '../spec/question';
import { DEFAULT_VARIANCE, payloadOrder } from '../spec/question';
import type { Direction, SessionType } from '../spec/terms';
import { comparePayloads, includedBranches } from './support/branches';
import { inLargestRelation } from './support/largest-relation';

/** `T ⊴^✠ U`, with `send` for ✠ = ⊕ and `receive` for ✠ = &. */
export function related(
  left: SessionType,
  right: SessionType,
  on: Direction,
  variance = DEFAULT_VARIANCE,
): boolean {
  return inLargestRelation(left, right, (t, u) => {
    if (t.kind === 'end' || u.kind === 'end') return t.kind === u.kind ? [] : undefined; // [S-end]
    if (t.kind !== u.kind) return undefined;
    const branches =
      t.kind === on
        ? includedBranches(t, u) // [S-✠]: I ⊆ J
        : includedBranches(u, t)?.map(([uj, tj]) => [tj, uj]); // the dual rule: J ⊆ I
    if (!branches) return undefined;

    const premises: [SessionType, SessionType][] = [];
    for (const [ti, ui] of branches) {
      premises.push([ti.next, ui.next]);
      const carried = comparePayloads(ti.payload, ui.payload);
      if (carried === 'clash') return undefined;
      if (carried === 'agree') continue;
      const order = payloadOrder(variance, t.kind);
      if (order !== 'above') premises.push(carried);
      if (order !== 'below') premises.push([carried[1], carried[0]]);
    }
    return premises;
  });
}

/** `T ≤ U`: T sends no more than U and receives no less. */
export function isSubtype(left: SessionType, right: SessionType, variance?: Variance): boolean {
  return related(left, right, 'send', variance);
}
