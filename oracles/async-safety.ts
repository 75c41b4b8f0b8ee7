/** Safety when messages wait in two FIFO queues (Section 7), explored up to a bound. Payloads are not looked at. */
import { match } from 'ts-pattern';
import { enforceLimit } from '../spec/limits';
import { addIfNew } from '../spec/lists';
import type { SessionType } from '../spec/terms';
import { transitionSystem, unfold } from '../spec/transitions';

/** The ways in which a system with queues can go wrong. */
export type AsyncError = 'unreceivable-message' | 'deadlock' | 'orphan-message';

/** What {@link asyncSafety} found. */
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

/** Explores `left | right` with a queue each way, of up to `bound` messages, and gives the first error that it reaches. */
export function asyncSafety(left: SessionType, right: SessionType, bound: number): AsyncVerdict {
  const { states, steps } = transitionSystem(left, right);
  const kindOf = ({ state }: Party): 'send' | 'receive' | 'end' => unfold(states[state]).kind;
  const isStuck = (party: Party): boolean => kindOf(party) !== 'send' && party.inbox.length === 0;
  const afterReceiving = ({ state, inbox }: Party): number | undefined =>
    inbox.length > 0 ? steps[state].get(`?${inbox[0]}`) : undefined;

  function errorOf(self: Party, peer: Party): AsyncError | undefined {
    const hasMessage = self.inbox.length > 0;
    return match(kindOf(self))
      .returnType<AsyncError | undefined>()
      .with('receive', () => {
        if (hasMessage) return afterReceiving(self) === undefined ? 'unreceivable-message' : undefined;
        return isStuck(peer) ? 'deadlock' : undefined;
      })
      .with('end', () => (hasMessage ? 'orphan-message' : undefined))
      .with('send', () => undefined)
      .exhaustive();
  }

  let metBound = false;
  function sends(self: Party, peer: Party): [Party, Party][] {
    if (peer.inbox.length >= bound) {
      metBound = true;
      return [];
    }
    return [...steps[self.state]].map(([action, state]) => [
      { state, inbox: self.inbox },
      { state: peer.state, inbox: [...peer.inbox, action.slice(1)] },
    ]);
  }

  function receives(self: Party, peer: Party): [Party, Party][] {
    const state = afterReceiving(self);
    return state === undefined ? [] : [[{ state, inbox: self.inbox.slice(1) }, peer]];
  }

  const moves = (self: Party, peer: Party): [Party, Party][] =>
    match(kindOf(self))
      .with('send', () => sends(self, peer))
      .with('receive', () => receives(self, peer))
      .with('end', () => [])
      .exhaustive();

  const seen = new Set<string>();
  const reached: Party[][] = [[0, 1].map((state) => ({ state, inbox: [] }))];
  for (const [one, other] of reached) {
    const error = errorOf(one, other) ?? errorOf(other, one);
    if (error) return { error, metBound };
    for (const next of [...moves(one, other), ...moves(other, one).map((pair) => pair.toReversed())]) {
      if (addIfNew(seen, JSON.stringify(next))) reached.push(next);
    }
    enforceLimit('pairs of states held as objects', seen.size);
  }
  return { metBound };
}
