/** Definitions 3 and 4: a system is safe if it cannot reach an error. */
import { match } from 'ts-pattern';
import { ANY_CHOICE, are, byKinds } from '../spec/by-kind';
import { dual } from '../spec/duality';
import { memoised } from '../spec/memo';
import { PairSet } from '../spec/pairs';
import type { SessionType } from '../spec/terms';
import { unfold } from '../spec/transitions';
import type { BranchPair } from './support/branches';
import { continuations, includedBranches } from './support/branches';
import { carriedTypes } from './support/payloads';

type System = [SessionType, SessionType];

const otherEnd = memoised(dual);

/** The sends that [s-com] can take, each with its receive, or `error` if the system is one by Definition 4. */
function communications([one, other]: System): BranchPair[] | 'error' {
  return match(byKinds(unfold(one), unfold(other)))
    .returnType<BranchPair[] | 'error'>()
    .when(are('send', 'receive'), ([sender, receiver]) => includedBranches(sender, receiver) ?? 'error') // (b)
    .when(are('receive', 'send'), ([receiver, sender]) => includedBranches(sender, receiver) ?? 'error') // (b)
    .when(are('end', 'end'), () => [])
    .when(are('send', 'send'), () => 'error') // (a)
    .when(are('receive', 'receive'), () => 'error') // (a)
    .when(are('end', ANY_CHOICE), () => 'error') // (c)
    .when(are(ANY_CHOICE, 'end'), () => 'error') // (c)
    .exhaustive();
}

/** Delegation: the receiver uses a channel at the type that it expects, against the other end of what was sent. */
function delegatedSystems(exchanges: readonly BranchPair[]): System[] | 'error' {
  return carriedTypes(exchanges)?.map(([sent, expected]): System => [expected, otherEnd(sent)]) ?? 'error';
}

/** The systems that one goes on to. Which party stands on the left does not matter. */
function reducts(system: System): System[] | 'error' {
  const exchanges = communications(system);
  if (exchanges === 'error') return 'error';
  const delegated = delegatedSystems(exchanges);
  return delegated === 'error' ? 'error' : [...continuations(exchanges), ...delegated];
}

/** Whether the system `left | right` can never reach an error, by Definitions 3 and 4. */
export function isSafe(left: SessionType, right: SessionType): boolean {
  const seen = new PairSet<SessionType>();
  const reached: System[] = [[left, right]];
  for (const system of reached) {
    const next = reducts(system);
    if (next === 'error') return false;
    for (const reduct of next) if (seen.add(...reduct)) reached.push(reduct);
  }
  return true;
}
