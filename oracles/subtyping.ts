/** Definition 1, and apart from it roles and the carried types of Section 7. */
import { match } from 'ts-pattern';
import { ANY_SESSION_TYPE, are, byKinds } from '../spec/by-kind';
import type { Variance } from '../spec/question';
import { DEFAULT_VARIANCE, payloadOrder } from '../spec/question';
import type { Direction, SessionType } from '../spec/terms';
import { isChoice, opposite } from '../spec/terms';
import type { Unfolded } from '../spec/transitions';
import type { BranchPair } from './support/branches';
import { continuations, includedBranches, swapped } from './support/branches';
import { inLargestRelation } from './support/largest-relation';
import { carriedTypes } from './support/payloads';
import { rolesAgree } from './support/roles';

type State = Unfolded<SessionType>;
type Premises = [SessionType, SessionType][];

/**
 * The three rules, with `on` for ✠. Each gives the branches whose continuations its premises relate;
 * undefined means that no rule concludes the pair.
 */
function definition1(t: State, u: State, on: Direction): BranchPair[] | undefined {
  return match(byKinds(t, u))
    .when(are(on, on), ([I, J]) => includedBranches(I, J)) // [S-✠]: I ⊆ J
    .when(are('end', 'end'), () => []) // [S-end]
    .when(are(opposite(on), opposite(on)), ([I, J]) => includedBranches(J, I)?.map(swapped)) // [S-dual ✠]: J ⊆ I
    .when(are(ANY_SESSION_TYPE, ANY_SESSION_TYPE), () => undefined)
    .exhaustive();
}

/** The premises that payloads add. The example in Section 7 needs the variance `paper`, which is not the default. */
function payloadPremises(t: State, branches: BranchPair[], variance: Variance): Premises | undefined {
  const carried = carriedTypes(branches);
  if (!carried?.length || !isChoice(t)) return carried;
  return match(payloadOrder(variance, t.kind))
    .with('below', () => carried)
    .with('above', () => carried.map(swapped))
    .with('both', () => [...carried, ...carried.map(swapped)])
    .exhaustive();
}

/** `T ⊴^✠ U`, with `send` for ✠ = ⊕ and `receive` for ✠ = &. */
export function related(
  left: SessionType,
  right: SessionType,
  on: Direction,
  variance = DEFAULT_VARIANCE,
): boolean {
  return inLargestRelation(left, right, (t, u) => {
    const branches = rolesAgree(t, u) ? definition1(t, u, on) : undefined;
    const carried = branches && payloadPremises(t, branches, variance);
    return carried && [...continuations(branches), ...carried];
  });
}

/**
 * `left ≤ right` by Definition 1: the left sends no more than the right, and receives no less.
 * `variance` says how carried types are compared, and is `gay-hole` if left out.
 */
export function isSubtype(left: SessionType, right: SessionType, variance?: Variance): boolean {
  return related(left, right, 'send', variance);
}
