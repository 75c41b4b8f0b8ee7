/** The search for a verdict on asynchronous subtyping. Its evidence counts only once the verifier has accepted it. */
import type { AsyncSimulation, VerdictWithEvidence } from '../../spec/certificate';
import { withinLimit } from '../../spec/limits';
import type { Pair } from '../../spec/question';
import { abstractSearch, TAGS } from './abstraction';
import { exactSearch } from './exact-search';
import type { Move } from './machine';
import { Machine } from './machine';
import type { Work } from './simulation';

/** A budget grows by this much for each node, so that a large pair that is easy is still decided. */
export const STEPS_PER_NODE = 10;
/** The exact search goes alone for so long, since it settles most pairs, and gives the plainest evidence. */
const HEAD_START = 100;

export function searchAsyncSubtyping(pair: Pair, budget: number): VerdictWithEvidence | undefined {
  const machine = new Machine(pair);
  const allowance = STEPS_PER_NODE * machine.size;
  const searches: { work: Work<Move[] | AsyncSimulation>; spent: number }[] = [
    { work: exactSearch(machine), spent: -HEAD_START - allowance },
    ...TAGS.map((tag, index) => ({ work: abstractSearch(machine, tag), spent: index * HEAD_START })),
  ];
  for (let left = withinLimit('pairs of states held as objects', budget + allowance); left > 0;) {
    const search = searches.reduce((least, other) => (other.spent < least.spent ? other : least));
    const { done, value } = search.work.next();
    if (done)
      return Array.isArray(value)
        ? { result: false, path: value.map(({ message }) => ({ label: machine.messages[message].label })) }
        : { result: true, asyncSimulation: value };
    search.spent += value;
    left -= value;
  }
  return undefined;
}
