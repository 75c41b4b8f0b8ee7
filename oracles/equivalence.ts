/** Equality of the infinite trees that two types unfold to, and the same up to Definition 5. */
import { dual } from '../spec/duality';
import type { SessionType } from '../spec/terms';
import { comparePayloads, includedBranches } from './support/branches';
import { inLargestRelation } from './support/largest-relation';

export function isEquivalent(left: SessionType, right: SessionType): boolean {
  return inLargestRelation(left, right, (t, u) => {
    if (t.kind === 'end' || u.kind === 'end') return t.kind === u.kind ? [] : undefined;
    const branches = t.kind === u.kind && t.branches.length === u.branches.length && includedBranches(t, u);
    if (!branches) return undefined;

    const premises: [SessionType, SessionType][] = [];
    for (const [ti, ui] of branches) {
      premises.push([ti.next, ui.next]);
      const carried = comparePayloads(ti.payload, ui.payload);
      if (carried === 'clash') return undefined;
      if (carried !== 'agree') premises.push(carried);
    }
    return premises;
  });
}

/** Whether `right` is the dual of `left`, however the two are folded. */
export const isDual = (left: SessionType, right: SessionType): boolean => isEquivalent(dual(left), right);
