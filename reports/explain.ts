/** Why a verdict is what it is, in words. */
import type { Fact } from '../oracles/certificates/formula-rules';
import { factPremises } from '../oracles/certificates/formula-rules';
import type { Clash, Goal } from '../oracles/certificates/pair-rules';
import { followPath } from '../oracles/certificates/verify';
import type { Step } from '../spec/certificate';
import { head, positions } from '../spec/positions';
import type { Question, Relation } from '../spec/question';
import { printAction, printTerm } from '../spec/syntax/print';
import type { Direction, Term } from '../spec/terms';
import { actionOf, isChoice } from '../spec/terms';
import { findDefect } from '../spec/well-formed';
import { abridged, clipped } from './text';

const PREDICATES: Record<Relation, [yes: string, no: string]> = {
  subtype: ['left is a subtype of right', 'left is not a subtype of right'],
  equivalent: ['the types are equivalent', 'the types are not equivalent'],
  dual: ['the types are dual', 'the types are not dual'],
  safe: ['left | right is safe', 'left | right can reach an error'],
  'lambda-subtype': ['left is a subtype of right', 'left is not a subtype of right'],
  satisfies: ['the type satisfies the formula', 'the type does not satisfy the formula'],
  'well-formed': ['the type is well-formed', 'the type is ill-formed'],
};

export const verdictSentence = (relation: Relation, result: boolean): string =>
  `${result ? 'yes' : 'no'}: ${PREDICATES[relation][result ? 0 : 1]}`;

/** A constructor without what is under it. */
function outline(term: Term): string {
  if (!isChoice(term)) return term.kind === 'arrow' ? 'an arrow' : printTerm(term);
  const actions = term.branches.map(({ label }) => printAction(actionOf(term.kind, label)));
  return abridged(actions, term.kind === 'send' ? ' + ' : ' & ');
}

function stepText(step: Step, { left }: Goal): string {
  if (!('label' in step)) return step.into === 'from' ? 'argument' : 'result';
  const action = printAction(actionOf(left.term.kind as Direction, step.label));
  return step.into ? `the payload of ${action}` : action;
}

function constructorRule({ left: { term: t }, right: { term: u }, judgement }: Goal): string {
  if (t.kind === 'sort' || u.kind === 'sort') return 'a base sort matches only the same sort';
  if (!isChoice(t) && t.kind !== 'end') {
    const [lower, upper] = judgement === 'supertype' ? [u, t] : [t, u];
    return `none of [S-bot], [S-top] and [S-arrow] puts ${outline(lower)} below ${outline(upper)}`;
  }
  const oneEnds = t.kind === 'end' || u.kind === 'end';
  if (judgement === 'safe')
    return oneEnds
      ? 'error (c): one party has ended, and the other has not'
      : `error (a): both parties ${t.kind}`;
  if (oneEnds) return `${judgement.endsWith('type') ? '[S-end]: ' : ''}end matches only end`;
  if (judgement === 'dual') return `dual types go in opposite directions, but both ${t.kind}`;
  return `no rule relates an internal and an external choice: the left ${t.kind}s, and the right ${u.kind}s`;
}

function failedRule(goal: Goal, clash: Clash): string {
  if (clash.cause === 'constructors') return constructorRule(goal);
  const [own, other] =
    clash.cause === 'label' && clash.onlyOn === 'right'
      ? (['right', 'left'] as const)
      : (['left', 'right'] as const);
  const kind = goal[own].term.kind as Direction;
  const action = printAction(actionOf(kind, clash.label));
  if (clash.cause === 'payload') return `${action} carries something on one side only`;
  if (goal.judgement === 'safe')
    return `error (b): the ${own} may send ${action}, which the ${other} cannot receive`;
  if (!goal.judgement.endsWith('type'))
    return `the labels must be the same, but only the ${own} has ${action}`;
  const rule = kind === 'send' ? '[S-⊕]: a subtype sends no more' : '[S-&]: a subtype receives no less';
  const turned = goal.judgement === 'supertype' ? ' (here the right must be the subtype)' : '';
  return `${rule}${turned}, but the ${own} has ${action} and the ${other} does not`;
}

const placeOf = (steps: readonly string[]): string =>
  steps.length > 0 ? `after ${abridged(steps, ', ')}` : 'at the start';

/** Two lines: where the path leads, and the rule that fails there. */
export function explainPath(question: Question, path: readonly Step[]): string[] {
  const { goals, clash } = followPath(question, path);
  const last = goals[goals.length - 1];
  if (!clash) return [];
  const place = placeOf(path.map((step, index) => stepText(step, goals[index])));
  return [
    `${place}, the left is ${outline(last.left.term)} and the right is ${outline(last.right.term)}`,
    failedRule(last, clash),
  ];
}

/** Follows failed facts down to one that fails by itself. Each rests on earlier ones, so this ends. */
export function explainFacts(question: Question, facts: readonly (readonly [number, number])[]): string[] {
  const order = new Map(facts.map((fact, index) => [fact.join(), index]));
  const rank = ({ state, formula }: Fact): number => order.get(`${state.index},${formula.index}`) ?? Infinity;
  const actions: string[] = [];
  let fact: Fact = { state: head(positions(question.left)[0]), formula: head(positions(question.right)[0]) };
  for (;;) {
    const next = factPremises(fact).premises.find((premise) => rank(premise) < rank(fact));
    if (!next) break;
    if (next.action) actions.push(printAction(next.action));
    fact = next;
  }
  return [
    `${placeOf(actions)}, the type is ${outline(fact.state.term)}, where ${clipped(printTerm(fact.formula.term), 200)} fails`,
  ];
}

/** For a finding, which has a path at most. */
export function explainVerdict(question: Question, result: boolean, path?: readonly Step[]): string[] {
  if (path) return explainPath(question, path);
  if (question.relation === 'well-formed')
    return [
      findDefect(question.left)?.cause ??
        'it is closed and contractive, and its choices are non-empty with distinct labels',
    ];
  if (question.relation === 'satisfies')
    return [`the formula ${result ? 'holds' : 'fails'} by the semantics of Section 3.1`];
  return ['every pair of states that the two types can reach together obeys the rules'];
}
