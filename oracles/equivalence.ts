/** Equality of the infinite trees that two types unfold to, and the same up to Definition 5. */
import { match } from 'ts-pattern';
import { ANY_SESSION_TYPE, are, byKinds } from '../spec/by-kind';
import type { Choice, SessionType } from '../spec/terms';
import type { Unfolded } from '../spec/transitions';
import type { BranchPair } from './support/branches';
import { continuations, includedBranches } from './support/branches';
import { inLargestRelation } from './support/largest-relation';
import { carriedTypes } from './support/payloads';
import { rolesAgree } from './support/roles';

const withSameLabels = (I: Choice, J: Choice): BranchPair[] | undefined =>
  I.branches.length === J.branches.length ? includedBranches(I, J) : undefined;

/** The branches of two states with the same constructor and labels; undefined for any other two. */
function sameBranches(t: Unfolded<SessionType>, u: Unfolded<SessionType>): BranchPair[] | undefined {
  return match(byKinds(t, u))
    .when(are('end', 'end'), () => [])
    .when(are('send', 'send'), ([I, J]) => withSameLabels(I, J))
    .when(are('receive', 'receive'), ([I, J]) => withSameLabels(I, J))
    .when(are(ANY_SESSION_TYPE, ANY_SESSION_TYPE), () => undefined)
    .exhaustive();
}

/** Whether both types unfold to the same infinite tree, up to the order of branches. */
export function isEquivalent(left: SessionType, right: SessionType): boolean {
  return inLargestRelation(left, right, (t, u) => {
    const branches = rolesAgree(t, u) ? sameBranches(t, u) : undefined;
    const carried = branches && carriedTypes(branches);
    return carried && [...continuations(branches), ...carried];
  });
}

/** The branches of two states with opposite directions and the same labels; undefined for any other two. */
function oppositeBranches(t: Unfolded<SessionType>, u: Unfolded<SessionType>): BranchPair[] | undefined {
  return match(byKinds(t, u))
    .when(are('end', 'end'), () => [])
    .when(are('send', 'receive'), ([I, J]) => withSameLabels(I, J))
    .when(are('receive', 'send'), ([I, J]) => withSameLabels(I, J))
    .when(are(ANY_SESSION_TYPE, ANY_SESSION_TYPE), () => undefined)
    .exhaustive();
}

/** Whether each type sends exactly what the other receives, with equivalent payloads, however the two are folded. */
export function isDual(left: SessionType, right: SessionType): boolean {
  return inLargestRelation(left, right, (t, u) => {
    const branches = oppositeBranches(t, u);
    const carried = branches && carriedTypes(branches);
    return branches && carried?.every((pair) => isEquivalent(...pair)) ? continuations(branches) : undefined;
  });
}
