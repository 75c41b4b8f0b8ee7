/** The search for a verdict on asynchronous subtyping. Its evidence counts only once the verifier has accepted it. */
import type { AsyncSimulation, VerdictWithEvidence } from '../../spec/certificate';
import { withinLimit } from '../../spec/limits';
import type { Pair } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import { abstractSearch, TAGS } from './abstraction';
import { exactSearch } from './exact-search';
import type { Move } from './machine';
import { Machine } from './machine';
import type { Work } from './simulation';
import { unorderedSearch } from './unordered';

/** A budget grows by this much for each node, so that a large pair that is easy is still decided. */
export const STEPS_PER_NODE = 4;
/** The exact search goes alone for so long, since it settles most pairs, and gives the plainest evidence. */
const HEAD_START = 100;

/** Undefined if the budget, in steps, is spent, or if there is too little memory for the pair. */
export function searchAsyncSubtyping(pair: Pair, budget: number): VerdictWithEvidence | undefined {
  const nodes = nodeCount(pair.left) + nodeCount(pair.right);
  if (withinLimit('nodes in a pair for asynchronous subtyping', nodes) < nodes) return undefined;
  const machine = new Machine(pair);
  const allowance = STEPS_PER_NODE * nodes;
  const searches: { work: Work<Move[] | AsyncSimulation | undefined>; spent: number }[] = [
    { work: exactSearch(machine), spent: -HEAD_START - allowance },
    { work: unorderedSearch(machine), spent: 0 },
    ...TAGS.map((tag, index) => ({ work: abstractSearch(machine, tag), spent: index * HEAD_START })),
  ];
  for (
    let left = withinLimit('steps of the search for asynchronous subtyping', budget + allowance);
    left > 0;
  ) {
    const search = searches.reduce((least, other) => (other.spent < least.spent ? other : least));
    const { done, value } = search.work.next();
    if (!done) {
      search.spent += value;
      left -= value;
    } else if (Array.isArray(value))
      return {
        result: false,
        path: value.map(({ message }) => ({ label: machine.messages[message].label })),
      };
    else if (value) return { result: true, asyncSimulation: value };
    else search.spent = Infinity;
  }
  return undefined;
}
