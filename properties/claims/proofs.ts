/** Which claims a theorem of proofs/Theorems.v settles. `npm run proofs` checks each name against Coq. */
import type { Claim } from './claim';

// Kept apart from the claim, so that neither a conjecture nor an altered copy can pass as proved.
const theorems = new WeakMap<object, string>();

/** The theorem proves the claim or, if that is expected to be refuted, its negation on one of its witnesses. */
export function provedBy<Case>(theorem: string, claim: Claim<Case>): Claim<Case> {
  theorems.set(claim, theorem);
  return claim;
}

export const proofOf = (claim: object): string | undefined => theorems.get(claim);
