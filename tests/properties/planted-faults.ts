/** Faults to inject, each with the claims that speak of what it breaks. What is imported here stays the real thing. */
import * as gayHole from '../../checkers/gay-hole';
import * as modelChecker from '../../checkers/model-checker';
import * as product from '../../checkers/product-automaton';
import * as families from '../../generators/listed/growing-pairs';
import * as asyncSafety from '../../oracles/async-safety';
import * as asyncSubtyping from '../../oracles/async-subtyping';
import * as extended from '../../oracles/extended';
import * as limitedSatisfaction from '../../oracles/limited-satisfaction';
import * as limitedSubtyping from '../../oracles/limited-subtyping';
import * as safety from '../../oracles/safety';
import * as satisfaction from '../../oracles/satisfaction';
import * as subtyping from '../../oracles/subtyping';
import { swapped } from '../../oracles/support/branches';
import * as largestRelation from '../../oracles/support/largest-relation';
import * as binding from '../../spec/binding';
import * as characteristic from '../../spec/characteristic';
import * as duality from '../../spec/duality';
import * as formulae from '../../spec/formula';
import * as lambda from '../../spec/lambda-characteristic';
import { times } from '../../spec/lists';
import * as question from '../../spec/question';
import { END, isChoice, opposite } from '../../spec/terms';
import * as transitions from '../../spec/transitions';
import { fold, rewrite, someSubterm, withChildren } from '../../spec/traversal';

const { nu, TRUE } = formulae;
const { limitedSatisfies } = limitedSatisfaction;
const MODALITIES = ['box', 'diamond', 'box-except'];

/** `replacements` take the place of the module's exports of the same names. Calls inside the module do not see them. */
const fault = (name, module, replacements, claims) => ({ name, module, replacements, claims });

/** `premises(t, u, real)` takes the place of the rules of subtyping, for session types and λ-calculus types alike. */
function faultInRules(name, premises, claims) {
  const inLargestRelation = (left, right, real) =>
    largestRelation.inLargestRelation(left, right, (t, u) => premises(t, u, real));
  return fault(name, largestRelation, { inLargestRelation }, claims);
}

function faultInSatisfaction(name, changeFormula, claims) {
  const satisfies = (type, formula) => satisfaction.satisfies(type, changeFormula(formula));
  return fault(name, satisfaction, { satisfies }, claims);
}

function faultInLambda(name, forced, claims) {
  const lambdaFormula = (t, delta, repairs) => lambda.lambdaFormula(t, delta, { ...repairs, ...forced });
  return fault(name, lambda, { lambdaFormula }, claims);
}

const areBoth = (kind, t, u) => t.kind === kind && u.kind === kind;
const startsWith = (kind) => (type) => transitions.unfold(type).kind === kind;
const hasEnd = (type) => someSubterm(type, ({ kind }) => kind === 'end');

const changeEach = (root, kinds, change) =>
  rewrite(root, (term) => (kinds.includes(term.kind) ? change(term) : term));
const changeBranches = (term, change) =>
  isChoice(term) ? { ...term, branches: term.branches.map(change) } : term;

const turned = (choice) => ({ ...choice, kind: opposite(choice.kind) });
const withTrueForVariables = (formula) => changeEach(formula, ['var'], () => TRUE);
const withDiamondsForBoxes = (phi) => changeEach(phi, ['box'], (box) => ({ ...box, kind: 'diamond' }));
const withLeftOnly = (formula) => changeEach(formula, ['and', 'or'], ({ left }) => left);
const withLastLetters = (state) =>
  changeBranches(state, (branch) => ({ ...branch, label: branch.label.at(-1) }));
const carryingEnd = (branch) =>
  branch.payload && branch.payload.kind !== 'sort' ? { ...branch, payload: END } : branch;
const withEndForCarriedTypes = (type) => rewrite(type, (term) => changeBranches(term, carryingEnd));
const withDummiesNamed = (formula, nameFor) =>
  changeEach(formula, MODALITIES, (modal) => ({ ...modal, body: nu(nameFor('t'), modal.body) }));

export const PLANTED_FAULTS = [
  faultInRules(
    'a subtype may receive less, and not more',
    (t, u, real) => (areBoth('receive', t, u) ? real(u, t)?.map(swapped) : real(t, u)),
    [
      'theorem-1',
      'corollary-1',
      'theorem-3-repaired',
      'theorem-3-only-if',
      'substitutability',
      'theorem-5',
      'theorem-6',
      'lemma-3',
      'lemma-6',
      'lemma-6-steps',
      'lemma-6-steps-repaired',
      'example-1',
      'example-payloads',
      'duality-reverses',
      'async-subtype-includes-subtype',
    ],
  ),
  fault(
    'the relation for & is that for ⊕',
    subtyping,
    { related: (left, right) => subtyping.related(left, right, 'send') },
    ['converses', 'theorem-1', 'corollary-1', 'example-1'],
  ),
  faultInRules(
    'subtyping is equivalence',
    (t, u, real) => (t.branches?.length === u.branches?.length ? real(t, u) : undefined),
    ['theorem-3', 'payloads-paper', 'payloads-gay-hole', 'payloads-recursive'],
  ),
  faultInRules(
    'a send may drop only one branch',
    (t, u, real) =>
      areBoth('send', t, u) && u.branches.length > t.branches.length + 1 ? undefined : real(t, u),
    ['preorder'],
  ),
  faultInRules(
    'two sends must start with the same label',
    (t, u, real) =>
      areBoth('send', t, u) && t.branches[0].label !== u.branches[0].label ? undefined : real(t, u),
    ['branch-order'],
  ),
  faultInRules(
    'labels are matched by their last letter',
    (t, u, real) => real(withLastLetters(t), withLastLetters(u)),
    ['renaming'],
  ),
  fault(
    'a rec type is below no other kind',
    largestRelation,
    {
      inLargestRelation: (t, u, real) =>
        (t.kind === 'rec') === (u.kind === 'rec') && largestRelation.inLargestRelation(t, u, real),
    },
    ['unfolding'],
  ),
  faultInRules('end is below everything', (t, u, real) => (t.kind === 'end' ? [] : real(t, u)), [
    'theorem-1-own-alphabet',
  ]),
  fault(
    'invariant payloads are not compared',
    subtyping,
    {
      isSubtype: (t, u, variance) =>
        variance === 'invariant'
          ? subtyping.isSubtype(withEndForCarriedTypes(t), withEndForCarriedTypes(u))
          : subtyping.isSubtype(t, u, variance),
    },
    ['payloads-invariant'],
  ),
  fault(
    'the two variances change places',
    question,
    { payloadOrder: (variance, direction) => question.payloadOrder(variance, opposite(direction)) },
    ['example-payloads', 'payloads-paper', 'payloads-gay-hole', 'payloads-recursive'],
  ),

  fault(
    'two parties that start by sending are safe',
    safety,
    { isSafe: (t, u) => [t, u].every(startsWith('send')) || safety.isSafe(t, u) },
    [
      'theorem-3',
      'theorem-3-repaired',
      'theorem-3-only-if',
      'theorem-4',
      'theorem-4-repaired',
      'payloads-gay-hole',
    ],
  ),
  fault(
    'two parties that may end are unsafe',
    safety,
    { isSafe: (t, u) => ![t, u].every(hasEnd) && safety.isSafe(t, u) },
    ['dual-naive', 'payloads-paper', 'payloads-invariant', 'dual-recursive-payloads'],
  ),
  fault(
    'delegation is not followed',
    safety,
    { isSafe: (t, u) => safety.isSafe(withEndForCarriedTypes(t), withEndForCarriedTypes(u)) },
    ['dual-naive', 'payloads-paper', 'payloads-gay-hole', 'payloads-recursive'],
  ),

  faultInSatisfaction('a box needs a derivative', withDiamondsForBoxes, [
    'theorem-1',
    'corollary-1',
    'theorem-4',
    'theorem-4-repaired',
    'lemma-4',
    'lemma-4-repaired',
    'lemma-6',
    'example-2',
    'example-2-repaired',
  ]),
  faultInSatisfaction('a fixpoint is its first approximant', withTrueForVariables, [
    'theorem-1',
    'approximants',
    'theorem-7-repaired',
  ]),
  faultInSatisfaction(
    'a fixpoint without its variable holds',
    (formula) =>
      changeEach(formula, ['nu'], (each) => (binding.freeVariables(each.body).has(each.name) ? each : TRUE)),
    ['dummy-fixpoints'],
  ),
  fault(
    'a dummy fixpoint captures',
    characteristic,
    { withDummyFixpoints: (formula) => withDummiesNamed(formula, (stem) => stem) },
    ['dummy-fixpoints'],
  ),
  fault(
    'a dummy fixpoint avoids only free names',
    characteristic,
    { withDummyFixpoints: (phi) => withDummiesNamed(phi, binding.freshNames(binding.freeVariables(phi))) },
    ['dummy-fixpoints'],
  ),
  fault(
    'an approximant is one short',
    formulae,
    { approximant: (fixpoint, n) => formulae.approximant(fixpoint, n - 1) },
    ['approximants'],
  ),
  fault(
    'F does not forbid other actions',
    formulae,
    { boxExcept: (actions, ...rest) => (actions.length > 0 ? TRUE : formulae.boxExcept(actions, ...rest)) },
    [
      'theorem-1',
      'corollary-1',
      'theorem-4-repaired',
      'lemma-6',
      'lemma-6-invariant-repaired',
      'example-2-repaired',
      'async-safety-repaired',
    ],
  ),
  fault(
    'F of end is true',
    formulae,
    { boxExcept: (actions, ...rest) => (actions.length === 0 ? TRUE : formulae.boxExcept(actions, ...rest)) },
    ['theorem-1', 'theorem-4', 'async-safety', 'example-2'],
  ),
  fault(
    'F ignores its alphabet',
    characteristic,
    { characteristicFormula: (type, on) => characteristic.characteristicFormula(type, on) },
    ['theorem-1-own-alphabet', 'theorem-2-one-sided-alphabet'],
  ),
  fault(
    'F of a variable is true',
    characteristic,
    { characteristicFormula: (...all) => withTrueForVariables(characteristic.characteristicFormula(...all)) },
    ['lemma-1', 'lemma-6-invariant-open'],
  ),
  fault(
    'substitution captures, except in a fixpoint',
    binding,
    { substitute: (t, x, u) => (t.kind === 'nu' ? binding.substitute : binding.replaceVariable)(t, x, u) },
    ['lemma-1'],
  ),
  fault('substitution does nothing', binding, { substitute: (term) => term }, ['unfolded-family', 'lemma-5']),

  fault(
    'duality stops at rec',
    duality,
    { dual: (t) => fold(t, (term, parts) => (isChoice(term) ? turned(withChildren(term, parts)) : term)) },
    ['lemma-2', 'theorem-2', 'theorem-3-repaired', 'example-dual'],
  ),
  fault(
    'the dual of a box is a diamond',
    duality,
    { dualFormula: (formula) => withDiamondsForBoxes(duality.dualFormula(formula)) },
    ['lemma-2', 'theorem-2', 'theorem-2-one-sided-alphabet', 'duality-involution'],
  ),
  fault(
    'the dual of a receive is a receive',
    duality,
    { dual: (type) => changeEach(type, ['send'], turned) },
    ['duality-involution', 'duality-reverses', 'async-subtype-duality', 'async-subtype-safety'],
  ),
  fault('duality copies recursive payloads', duality, { dual: duality.naiveDual }, [
    'dual-recursive-payloads',
    'payloads-recursive',
  ]),
  fault(
    'unfolding puts end for the variable',
    binding,
    { replaceVariable: (body, name) => binding.replaceVariable(body, name, END) },
    ['example-3', 'example-3-label-only', 'example-3-repaired', 'unfolded-family'],
  ),

  fault(
    'each unfolding is a new copy, so [Assump] is never used',
    transitions,
    { unfoldOnce: (type) => rewrite(transitions.unfoldOnce(type), (term) => term) },
    ['proposition-2', 'proposition-2-depth'],
  ),
  fault(
    '[Assump] is used before anything is assumed',
    gayHole,
    { gayHole: (t, u, options) => t.kind === 'rec' || u.kind === 'rec' || gayHole.gayHole(t, u, options) },
    ['theorem-5'],
  ),
  fault(
    'the product visits each state three times',
    product,
    { productIsEmpty: (...all) => times(3, () => product.productIsEmpty(...all))[0] },
    ['proposition-3'],
  ),
  fault(
    'constructors are compared the wrong way round',
    product,
    {
      constructorBelow: (t, u, counter) => product.constructorBelow(u, t, counter),
      productIsEmpty: (t, u, counter) => product.productIsEmpty(u, t, counter),
    },
    ['theorem-6', 'example-4'],
  ),
  fault(
    'the model checker starts anew at each state',
    modelChecker,
    {
      modelCheck: (type, ...rest) =>
        transitions.transitionSystem(type).states.map((state) => modelChecker.modelCheck(state, ...rest))[0],
    },
    ['proposition-1'],
  ),
  fault(
    'the model checker looks only at the left of a connective',
    modelChecker,
    { modelCheck: (type, formula, counter) => modelChecker.modelCheck(type, withLeftOnly(formula), counter) },
    ['proposition-1-states', 'theorem-7-repaired'],
  ),
  fault(
    'a family lacks its first binder and message',
    families,
    { superRecursive: (k, kind) => families.superRecursive(k, kind).body.branches[0].next },
    ['super-recursive-size'],
  ),

  fault(
    'k-limited subtyping goes one level too deep',
    limitedSubtyping,
    { limitedSubtype: (t, u, on, k) => limitedSubtyping.limitedSubtype(t, u, on, k + 1) },
    ['lemma-6-invariant-repaired'],
  ),
  fault(
    'falsity fails at k = 0',
    limitedSatisfaction,
    { limitedSatisfies: (type, phi, k) => limitedSatisfies(type, phi, k, 'repaired') },
    ['lemma-6-invariant'],
  ),
  fault(
    'a k-limited fixpoint is its first approximant',
    limitedSatisfaction,
    { limitedSatisfies: (t, phi, ...rest) => limitedSatisfies(t, withTrueForVariables(phi), ...rest) },
    ['lemma-4-repaired', 'lemma-5'],
  ),
  fault(
    'one related instance is enough for two open types',
    extended,
    { extendedSubtype: (t, u, closed) => !extended.extendedSubtype(t, u, (...pair) => !closed(...pair)) },
    ['lemma-3', 'lemma-6'],
  ),

  faultInRules(
    'an arrow is covariant',
    (t, u, real) =>
      areBoth('arrow', t, u) ? real({ ...t, from: u.from }, { ...u, from: t.from }) : real(t, u),
    [
      'theorem-7',
      'theorem-7-soundness',
      'theorem-7-extremes-only',
      'theorem-7-polarity-only',
      'theorem-7-repaired',
    ],
  ),
  faultInLambda('Λ never makes the repair for polarity', { polarity: false }, [
    'theorem-7-polarity-only',
    'theorem-7-repaired',
  ]),
  faultInLambda('Λ always makes the repair for polarity', { polarity: true }, [
    'theorem-7',
    'theorem-7-soundness',
    'theorem-7-extremes-only',
  ]),
  faultInLambda('Λ always makes the repair for extremes', { extremes: true }, [
    'theorem-7',
    'theorem-7-polarity-only',
  ]),

  fault(
    'a message that cannot be received is no error',
    asyncSafety,
    {
      asyncSafety(...all) {
        const { error, metBound } = asyncSafety.asyncSafety(...all);
        return { error: error === 'unreceivable-message' ? undefined : error, metBound };
      },
    },
    ['async-safety', 'async-converse'],
  ),
  fault(
    'waiting for the first message is a deadlock',
    asyncSafety,
    {
      asyncSafety: (t, u, bound) =>
        [t, u].some(startsWith('receive')) ? { error: 'deadlock' } : asyncSafety.asyncSafety(t, u, bound),
    },
    ['async-safety-repaired', 'async-subtype-safety'],
  ),
  fault(
    'no send may be early',
    asyncSubtyping,
    { unrollAsyncSubtyping: (t, u) => subtyping.isSubtype(t, u) },
    ['async-subtype-unrolling'],
  ),
  fault(
    'an asynchronous subtype may not end',
    asyncSubtyping,
    { unrollAsyncSubtyping: (t, ...rest) => !hasEnd(t) && asyncSubtyping.unrollAsyncSubtyping(t, ...rest) },
    ['async-subtype-preorder', 'async-subtype-includes-subtype'],
  ),
];
