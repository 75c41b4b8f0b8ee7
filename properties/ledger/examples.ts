/** The paper's examples. What it prints is transcribed, and held against what its definitions give. */
import { constructorBelow, productStates } from '../../checkers/product-automaton';
import type { State } from '../../checkers/term-automaton';
import { termAutomaton } from '../../checkers/term-automaton';
import { sessionTypes } from '../../generators/listed/enumerate';
import { related } from '../../oracles/subtyping';
import { characteristicFormula } from '../../spec/characteristic';
import { dual, dualAction } from '../../spec/duality';
import { readFormula, readOpenType, readType } from '../../spec/syntax/read';
import type { SessionType } from '../../spec/terms';
import { transitions, unfold } from '../../spec/transitions';
import type { Claim } from '../claims/claim';
import { claim, iff } from '../claims/claim';
import { listed, oneCase, record } from '../claims/domain';
import { provedBy } from '../claims/proofs';
import { sameFormula, sameTerm } from '../claims/same-term';
import { known, sessionPair, smallest } from './known-cases';

const U1 = readType('rec x. ?request.{ !ok + !ko.x }');
const U2 = readType('rec x. !request.{ ?ok & ?ko.x }');
const T1 = readType('?request.!ok');
const T2 = readType('rec x. !request.{ ?ok & ?ko.x & ?error }');

const ALPHABET = ['?request', '!ok', '!ko'];
const SILENT = '[{?request, !ok, !ko}]false';
const FORMULA_OF_T1 = readFormula(`[?request]<!ok>${SILENT} && <?request>true && [{!ok, !ko}]false`);
const formulaOfU1 = (complement: string): ReturnType<typeof readFormula> =>
  readFormula(
    `nu x. <?request>([!ok]${SILENT} && [!ko]x && (<!ok>true || <!ko>true) && [${complement}]false)`,
  );

/** The paper prints ¬{!ok, !ok}, which over this alphabet leaves these two. */
const PRINTED_FORMULA_OF_U1 = formulaOfU1('{?request, !ko}');
const DEFINED_FORMULA_OF_U1 = characteristicFormula(U1, 'receive', ALPHABET);

type System = [SessionType, SessionType];

/** [s-com]. */
function reducts([left, right]: System): System[] {
  return transitions(left).flatMap((step) =>
    transitions(right).flatMap((other): System[] =>
      other.action === dualAction(step.action) ? [[step.target, other.target]] : [],
    ),
  );
}

const AFTER_REQUEST = sessionPair('!ok', '?ok & ?ko.rec x. !request.{ ?ok & ?ko.x }');

/** Whether `T₁ | U₂ → !ok | middle → end | end` is a run. A counterexample is a reduct that is not the one shown. */
function execution(id: string, expected: Claim['expected'], statement: string, middle: string): Claim {
  const shown: System = [readType('!ok'), readOpenType(middle)];
  const reached = reducts([T1, U2]).map(([left, right]) => ({ left, right }));
  return claim({
    id,
    place: 'Example 3',
    statement,
    expected,
    over: listed((size) => (size === 0 ? reached : [])),
    sideNames: ['the left is as shown', 'the right is as shown', 'what is shown steps to end | end'],
    witnesses: expected === 'refuted' ? [smallest(AFTER_REQUEST, 'yes', 'no', 'yes')] : undefined,
    property: ({ left, right }) => {
      const ends = reducts(shown).some((last) => last.every((party) => unfold(party).kind === 'end'));
      const sides = [sameTerm(left, shown[0]), sameTerm(right, shown[1]), ends];
      return { holds: !sides.includes(false), sides };
    },
  });
}

const label = ({ kind, edges }: State): string => `${kind}{${[...edges.keys()].join()}}`;

function drawing(type: SessionType): string {
  const { states } = termAutomaton(type);
  return states
    .map((state) => `${label(state)}→${[...state.edges.values()].map((next) => states.indexOf(next)).join()}`)
    .join(' ');
}

function productDrawing(left: SessionType, right: SessionType): string {
  const states = [...productStates(termAutomaton(left), termAutomaton(right))];
  return states.map(([t, u]) => `${label(t)}${constructorBelow(t, u) ? '⊑' : '⋢'}${label(u)}`).join(' ');
}

export const EXAMPLES: Claim[] = [
  provedBy(
    'example_dual',
    claim({
      id: 'example-dual',
      place: 'Section 1',
      statement: 'U₂ is the dual of U₁.',
      over: oneCase,
      property: () => sameTerm(dual(U1), U2),
    }),
  ),
  provedBy(
    'example_1',
    claim({
      id: 'example-1',
      place: 'Example 1',
      statement: 'T₁ ≤ U₁ and T₂ ≤ U₂, and the converses hold with & for ⊕.',
      over: oneCase,
      property: (_, { subtype }) =>
        subtype(T1, U1) && subtype(T2, U2) && related(U1, T1, 'receive') && related(U2, T2, 'receive'),
    }),
  ),
  claim({
    id: 'example-2',
    place: 'Example 2',
    statement: 'The formula shown for U₁, with its box over ¬{!ok, !ok}, means what F(U₁, &) means.',
    expected: 'refuted',
    over: record({ type: listed(sessionTypes({ labels: ['request', 'ok', 'ko'] })) }),
    sideNames: ['the type satisfies the formula shown', 'it satisfies F(U₁, &)'],
    witnesses: [
      smallest({ type: readType('rec x. ?request.!ko.x') }, 'no', 'yes'),
      known({ type: T1 }, 'yes', 'yes'),
    ],
    property: ({ type }, { satisfies }) =>
      iff(satisfies(type, PRINTED_FORMULA_OF_U1), satisfies(type, DEFINED_FORMULA_OF_U1)),
  }),
  claim({
    id: 'example-2-repaired',
    place: 'Example 2',
    statement: 'With ¬{!ok, !ko}, the formulae shown are F(T₁, ⊕) and F(U₁, &), and U₁ and T₁ satisfy them.',
    over: oneCase,
    property: (_, { satisfies }) =>
      sameFormula(FORMULA_OF_T1, characteristicFormula(T1, 'send', ALPHABET)) &&
      sameFormula(formulaOfU1('?request'), DEFINED_FORMULA_OF_U1) &&
      satisfies(U1, FORMULA_OF_T1) &&
      satisfies(T1, DEFINED_FORMULA_OF_U1),
  }),
  execution(
    'example-3',
    'refuted',
    'T₁ | U₂ steps to !ok | {?ok & ?ok.rec x.?request.{…}}, and then to end | end.',
    '?ok & ?ok.rec x. ?request.{ ?ok & ?ko.x }',
  ),
  execution(
    'example-3-label-only',
    'refuted',
    'Example 3 is right once its second ?ok is ?ko.',
    '?ok & ?ko.rec x. ?request.{ ?ok & ?ko.x }',
  ),
  provedBy(
    'example_3',
    execution(
      'example-3-repaired',
      'holds',
      'Example 3 is right once its second ?ok is ?ko and its ?request is !request.',
      '?ok & ?ko.rec x. !request.{ ?ok & ?ko.x }',
    ),
  ),
  claim({
    id: 'example-4',
    place: 'Example 4',
    statement:
      'The automata of T₁ and U₁ and their two products are as drawn; only M(U₁) ◀ M(T₁) accepts a word.',
    note: 'The drawings show the states that can be reached. Definition 8 has all nine pairs, some of them accepting.',
    over: oneCase,
    property: () =>
      drawing(T1) === 'receive{?request}→1 send{!ok}→2 end{}→' &&
      drawing(U1) === 'receive{?request}→1 send{!ok,!ko}→2,0 end{}→' &&
      productDrawing(T1, U1) === 'receive{?request}⊑receive{?request} send{!ok}⊑send{!ok,!ko} end{}⊑end{}' &&
      productDrawing(U1, T1) === 'receive{?request}⊑receive{?request} send{!ok,!ko}⋢send{!ok} end{}⊑end{}',
  }),
  claim({
    id: 'example-payloads',
    place: 'Section 7',
    statement: 'With sent payloads covariant, !a<?c & ?d> ≤ !a<?c> + !b<end>, as ?c & ?d ≤ ?c.',
    note: "With Gay and Hole's variance it does not hold, which is tested too. payloads-paper shows that the example's variance is unsound.",
    over: oneCase,
    property: (_, { subtype }) => {
      const { left, right } = sessionPair('!a<?c & ?d>', '!a<?c> + !b<end>');
      const carried = sessionPair('?c & ?d', '?c');
      return (
        subtype(left, right, 'paper') &&
        subtype(carried.left, carried.right) &&
        !subtype(left, right, 'gay-hole')
      );
    },
  }),
];
