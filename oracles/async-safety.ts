/** Safety when messages wait in two FIFO queues (Section 7), explored up to a bound. Payloads are not looked at. */
import { enforceLimit } from '../spec/limits';
import type { SessionType } from '../spec/terms';
import { transitionSystem, unfold } from '../spec/transitions';

export type AsyncError = 'unreceivable-message' | 'deadlock' | 'orphan-message';

export interface AsyncVerdict {
  /** An error that the system can reach. One that is found is real, whatever the bound. */
  readonly error?: AsyncError;
  /** A send was held back by a full queue, so "no error" speaks only of runs within the bound. */
  readonly metBound: boolean;
}

interface Party {
  readonly state: number;
  readonly inbox: readonly string[];
}

export function asyncSafety(left: SessionType, right: SessionType, bound: number): AsyncVerdict {
  const { states, steps } = transitionSystem(left, right);
  const kindOf = ({ state }: Party): string => unfold(states[state]).kind;
  const isWaiting = (party: Party): boolean => kindOf(party) === 'receive' && party.inbox.length === 0;

  function errorOf(self: Party, peer: Party): AsyncError | undefined {
    if (isWaiting(self))
      return isWaiting(peer) || (kindOf(peer) === 'end' && peer.inbox.length === 0) ? 'deadlock' : undefined;
    if (kindOf(self) === 'receive')
      return steps[self.state].has(`?${self.inbox[0]}`) ? undefined : 'unreceivable-message';
    return kindOf(self) === 'end' && self.inbox.length > 0 ? 'orphan-message' : undefined;
  }

  let metBound = false;
  function moves(self: Party, peer: Party): [Party, Party][] {
    if (kindOf(self) !== 'send') {
      const state = self.inbox.length > 0 ? steps[self.state].get(`?${self.inbox[0]}`) : undefined;
      return state === undefined ? [] : [[{ state, inbox: self.inbox.slice(1) }, peer]];
    }
    if (peer.inbox.length >= bound) {
      metBound = true;
      return [];
    }
    return [...steps[self.state]].map(([action, state]) => [
      { state, inbox: self.inbox },
      { state: peer.state, inbox: [...peer.inbox, action.slice(1)] },
    ]);
  }

  const seen = new Set<string>();
  const reached: Party[][] = [[0, 1].map((state) => ({ state, inbox: [] }))];
  for (const [one, other] of reached) {
    const error = errorOf(one, other) ?? errorOf(other, one);
    if (error) return { error, metBound };
    for (const next of [...moves(one, other), ...moves(other, one).map((pair) => pair.toReversed())]) {
      if (seen.size < seen.add(JSON.stringify(next)).size) reached.push(next);
    }
    enforceLimit('pairs of states held as objects', seen.size);
  }
  return { metBound };
}
