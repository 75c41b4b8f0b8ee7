/** Definitions 3 and 4: a system is safe if it cannot reach an error. */
import { match } from 'ts-pattern';
import { ANY_CHOICE, are, byKinds } from '../spec/by-kind';
import { memoised } from '../spec/memo';
import { PairSet } from '../spec/pairs';
import type { SessionType } from '../spec/terms';
import { isChoice, opposite } from '../spec/terms';
import type { Unfolded } from '../spec/transitions';
import { unfold } from '../spec/transitions';
import type { BranchPair } from './support/branches';
import { continuations, includedBranches, swapped } from './support/branches';
import { carriedTypes } from './support/payloads';

/** The user of a channel of this type, or of the channel's other end. */
interface Party {
  readonly type: SessionType;
  readonly isAtOtherEnd: boolean;
}
type System = [Party, Party];

// One object for each party, so that identity tells when a system comes round again.
const atThisEnd = memoised((type: SessionType): Party => ({ type, isAtOtherEnd: false }));
const atOtherEnd = memoised((type: SessionType): Party => ({ type, isAtOtherEnd: true }));

/** What the party does next. Only the direction depends on the end, so each payload keeps its meaning. */
function stateOf({ type, isAtOtherEnd }: Party): Unfolded<SessionType> {
  const state = unfold(type);
  return isAtOtherEnd && isChoice(state) ? { ...state, kind: opposite(state.kind) } : state;
}

const goingOn = ({ isAtOtherEnd }: Party, next: SessionType): Party =>
  (isAtOtherEnd ? atOtherEnd : atThisEnd)(next);

/** The sends that [s-com] can take, each with its receive, or `error` if the system is one by Definition 4. */
function communications([one, other]: System): BranchPair[] | 'error' {
  return match(byKinds(stateOf(one), stateOf(other)))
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
  return (
    carriedTypes(exchanges)?.map(([sent, expected]): System => [atThisEnd(expected), atOtherEnd(sent)]) ??
    'error'
  );
}

/** The systems that one goes on to. Which party stands on the left does not matter. */
function reducts(system: System): System[] | 'error' {
  const exchanges = communications(system);
  if (exchanges === 'error') return 'error';
  const delegated = delegatedSystems(exchanges);
  if (delegated === 'error') return 'error';
  const [sender, receiver] = stateOf(system[0]).kind === 'send' ? system : swapped(system);
  const continued = continuations(exchanges).map(([sending, receiving]): System => [
    goingOn(sender, sending),
    goingOn(receiver, receiving),
  ]);
  return [...continued, ...delegated];
}

/** Whether the system `left | right` can never reach an error, by Definitions 3 and 4. */
export function isSafe(left: SessionType, right: SessionType): boolean {
  const seen = new PairSet<Party>();
  const reached: System[] = [[atThisEnd(left), atThisEnd(right)]];
  for (const system of reached) {
    const next = reducts(system);
    if (next === 'error') return false;
    for (const reduct of next) if (seen.add(...reduct)) reached.push(reduct);
  }
  return true;
}
