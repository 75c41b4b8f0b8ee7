/** Definitions 3 and 4: a system is safe if it cannot reach an error. */
import { dual } from '../spec/duality';
import { memoised } from '../spec/memo';
import { PairSet } from '../spec/pairs';
import type { SessionType } from '../spec/terms';
import { unfold } from '../spec/transitions';
import { comparePayloads, includedBranches } from './support/branches';

type System = [SessionType, SessionType];

const otherEnd = memoised(dual);

/** The systems that `T | U` goes on to, or `error`. */
function reducts([one, other]: System): System[] | 'error' {
  const [t, u] = [unfold(one), unfold(other)];
  if (t.kind === 'end' || u.kind === 'end') return t.kind === u.kind ? [] : 'error'; // (c)
  if (t.kind === u.kind) return 'error'; // (a)
  const exchanges = t.kind === 'send' ? includedBranches(t, u) : includedBranches(u, t);
  if (!exchanges) return 'error'; // (b)

  const systems: System[] = [];
  for (const [sent, received] of exchanges) {
    systems.push([sent.next, received.next]); // [s-com]; which party stands on the left does not matter
    const carried = comparePayloads(sent.payload, received.payload);
    if (carried === 'clash') return 'error';
    // Delegation: the receiver uses the channel at the type that it expects, against the other end of what was sent.
    if (carried !== 'agree') systems.push([carried[1], otherEnd(carried[0])]);
  }
  return systems;
}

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
