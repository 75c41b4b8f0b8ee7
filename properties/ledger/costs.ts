/** Propositions 1 to 3: what the three algorithms cost, in counted steps. */
import type { StepCounter } from '../../checkers/checker';
import { byFormulaOfLeft, byFormulaOfRight } from '../../checkers/formula-checks';
import { gayHole } from '../../checkers/gay-hole';
import { productIsEmpty } from '../../checkers/product-automaton';
import { doubling } from '../../generators/listed/growing-pairs';
import { normaliseBinders } from '../../spec/binding';
import type { Pair } from '../../spec/question';
import { nodeCount } from '../../spec/sizes';
import { toJson } from '../../spec/syntax/render';
import type { SessionType } from '../../spec/terms';
import { isChoice } from '../../spec/terms';
import { transitionSystem } from '../../spec/transitions';
import { subterms } from '../../spec/traversal';
import type { CaseOutcome, Claim } from '../claims/claim';
import { claim, implies } from '../claims/claim';
import { listed, record } from '../claims/domain';
import { costlyPairs, pairs } from '../claims/domains';
import { known, smallest } from './known-cases';

type Types = Pair<SessionType>;
type Algorithm = (left: SessionType, right: SessionType, counter: StepCounter) => boolean;

const PAST_BOUND = new Error('an algorithm passed its bound');

/** The steps or the depth of a run, or Infinity once that passes the bound, so that an endless run ends too. */
function cost(
  algorithm: Algorithm,
  { left, right }: Types,
  measure: keyof StepCounter,
  bound: number,
): number {
  let count = 0;
  const counter = Object.defineProperty({ steps: 0 }, measure, {
    get: () => count,
    set(reached: number) {
      if (reached > bound) throw PAST_BOUND;
      count = reached;
    },
  });
  try {
    algorithm(left, right, counter);
    return count;
  } catch (error) {
    if (error !== PAST_BOUND) throw error;
    return Infinity;
  }
}

const isWithin = (spent: number): boolean => spent > 0 && spent < Infinity;

const widestChoice = ({ left, right }: Types): number =>
  Math.max(1, ...[left, right].flatMap(subterms).map((term) => (isChoice(term) ? term.branches.length : 0)));

/** The choices and `end`s in the text. They are counted here, and not by the algorithm that is measured. */
const statesInText = (type: SessionType): number =>
  subterms(type).filter((term) => isChoice(term) || term.kind === 'end').length;

/** The states of the transition system of Figure 1, where equal types are one state. */
const distinctStates = (type: SessionType): number =>
  new Set(transitionSystem(type).states.map((state) => toJson(normaliseBinders(state)))).size;

/** Fewer pairs of states than this cannot tell a quadratic cost from another. */
const TELLING_PAIRS = 9;
const NEAR_BOUND = `The premise counts the cases with ${TELLING_PAIRS} pairs of states or more that take over a quarter of the bound.`;

/** Each algorithm takes at most `perBranch` steps for each pair of states, and for each branch of the widest choice. */
function quadratic(
  algorithms: Algorithm[],
  types: Types,
  perBranch: number,
  states: (type: SessionType) => number,
): CaseOutcome {
  const statePairs = states(types.left) * states(types.right);
  const bound = perBranch * (1 + widestChoice(types)) * statePairs;
  const costs = algorithms.map((algorithm) => cost(algorithm, types, 'steps', bound));
  return {
    holds: costs.every(isWithin),
    premise: statePairs >= TELLING_PAIRS && Math.max(...costs) > bound / 4,
  };
}

const MODEL_CHECKS = [byFormulaOfLeft, byFormulaOfRight];
const MODEL_CHECK_STEPS = 12;

const byRules: Algorithm = (left, right, counter) => gayHole(left, right, { counter, budget: Infinity });
const largerTree = ({ left, right }: Types): number => Math.max(nodeCount(left), nodeCount(right));
/** Up to this many nodes, a derivation stays far below n⁴ steps. */
const SMALL_TREE = 12;

export const COST_CLAIMS: Claim[] = [
  claim({
    id: 'proposition-1',
    place: 'Proposition 1',
    statement: 'Model checking a characteristic formula takes O(|T|·|U|) steps.',
    note: `Tested as at most ${MODEL_CHECK_STEPS}·(w + 1)·|T|·|U| steps, where w is the widest choice. States are counted by their place in the text; proposition-1-states has the printed measure. ${NEAR_BOUND}`,
    effort: 0.2,
    over: costlyPairs,
    property: (types) => quadratic(MODEL_CHECKS, types, MODEL_CHECK_STEPS, statesInText),
  }),
  claim({
    id: 'proposition-1-states',
    place: 'Proof of Proposition 1',
    statement:
      'Model checking the formula as Definition 2 writes it takes O(|T|·|U|) steps, where |T| counts the states of the transition system.',
    expected: 'refuted',
    note: 'T and U are one type, with two branches at each level. It has depth + 1 states. The bound is that of proposition-1; since the formula doubles with each level, no other constant would do.',
    over: record({ depth: listed((size) => (size > 0 && size <= 14 ? [size] : [])) }),
    sideNames: ['the cost is within the bound'],
    witnesses: [smallest({ depth: 7 }, 'no'), known({ depth: 6 }, 'yes')],
    property: ({ depth }) =>
      quadratic(
        MODEL_CHECKS,
        { left: doubling(depth), right: doubling(depth) },
        MODEL_CHECK_STEPS,
        distinctStates,
      ),
  }),
  claim({
    id: 'proposition-2',
    place: 'Proposition 2',
    statement: "Gay and Hole's algorithm takes O(n^(2ⁿ)) steps on parse trees of n nodes.",
    note: `Steps are applications of rules. From n = 5 no run could reach that bound, so the smaller n⁴ is tested, with the premise that n is at most ${SMALL_TREE}.`,
    effort: 0.2,
    over: pairs,
    property: (types) => {
      const n = largerTree(types);
      return implies(n <= SMALL_TREE, () =>
        isWithin(cost(byRules, types, 'steps', n ** Math.min(2 ** n, 4))),
      );
    },
  }),
  claim({
    id: 'proposition-2-depth',
    place: 'Proof of Proposition 2',
    statement: "No branch of Gay and Hole's derivation is longer than n² + 1.",
    note: 'The proof counts the subterms of one type, but the assumptions are pairs of subterms.',
    effort: 0.2,
    over: pairs,
    property: (types) => isWithin(cost(byRules, types, 'depth', largerTree(types) ** 2 + 1)),
  }),
  claim({
    id: 'proposition-3',
    place: 'Proposition 3',
    statement: 'Emptiness of the product automaton is decided in O(|T|·|U|) steps.',
    note: `Tested as at most 2·(w + 1)·|T|·|U| visits to states and look-ups of labels, where w is the widest choice. ${NEAR_BOUND}`,
    effort: 0.2,
    over: costlyPairs,
    property: (types) => quadratic([productIsEmpty], types, 2, statesInText),
  }),
];
