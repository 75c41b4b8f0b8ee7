/** Evidence for a no, put into words. */
import { match } from 'ts-pattern';
import type { Fact } from '../../oracles/certificates/formula-rules';
import { factPremises } from '../../oracles/certificates/formula-rules';
import type { Clash, Goal } from '../../oracles/certificates/pair-rules';
import { followPath } from '../../oracles/certificates/verify';
import type { Comparison, Step } from '../../spec/certificate';
import { head, positions } from '../../spec/positions';
import type { Pair, Side } from '../../spec/question';
import { SIDES } from '../../spec/question';
import { printAction, printName, printTerm } from '../../spec/syntax/print';
import { abridged, clipped } from '../../spec/syntax/wording';
import type { Choice, Direction, Term } from '../../spec/terms';
import { actionOf, isChoice } from '../../spec/terms';

const actionAt = (choice: Term, label: string): string =>
  printAction(actionOf(choice.kind as Direction, label), (choice as Choice).role);

/** A constructor without what is under it. */
function outline(term: Term): string {
  if (!isChoice(term)) return term.kind === 'arrow' ? 'an arrow' : printTerm(term);
  const actions = term.branches.map(({ label }) => actionAt(term, label));
  return abridged(actions, term.kind === 'send' ? ' + ' : ' & ');
}

function stepText(step: Step, { left }: Goal): string {
  if (!('label' in step)) return step.into === 'from' ? 'argument' : 'result';
  const action = actionAt(left.term, step.label);
  return step.into ? `the payload of ${action}` : action;
}

/** The rule that two states with unlike constructors fail. */
function constructorRule({ left: { term: t }, right: { term: u }, judgement }: Goal): string {
  if (t.kind === 'sort' || u.kind === 'sort') return 'a base sort matches only the same sort';
  if (!isChoice(t) && t.kind !== 'end') {
    const [lower, upper] = judgement === 'supertype' ? [u, t] : [t, u];
    return `none of [S-bot], [S-top] and [S-arrow] puts ${outline(lower)} below ${outline(upper)}`;
  }
  const oneEnds = t.kind === 'end' || u.kind === 'end';
  const endsAlone = 'end matches only end';
  const mixed = `no rule relates an internal and an external choice: the left ${t.kind}s, and the right ${u.kind}s`;
  return match(judgement)
    .with('subtype', 'supertype', () => (oneEnds ? `[S-end]: ${endsAlone}` : mixed))
    .with('equivalent', () => (oneEnds ? endsAlone : mixed))
    .with('dual', () => (oneEnds ? endsAlone : `dual types go in opposite directions, but both ${t.kind}`))
    .with('safe', () =>
      oneEnds ? 'error (c): one party has ended, and the other has not' : `error (a): both parties ${t.kind}`,
    )
    .exhaustive();
}

const LABEL_RULES = {
  paper: { send: '[S-⊕]: a subtype sends no more', receive: '[S-&]: a subtype receives no less' },
  swapped: {
    send: "[S-⊕]: in Gay and Hole's order a subtype sends no less",
    receive: "[S-&]: in Gay and Hole's order a subtype receives no more",
  },
};

function roleRule(goal: Goal): string {
  const [left, right] = SIDES.map((side) => (goal[side].term as Choice).role).map((role) =>
    role ? `is with ${printName(role)}` : 'names none',
  );
  return `two choices must have the same role, but the left ${left} and the right ${right}`;
}

/** The rule that fails because only the side `having` has the label. */
function labelRule(goal: Goal, label: string, having: Side, isSwapped: boolean): string {
  const lacking = having === 'left' ? 'right' : 'left';
  const kind = goal[having].term.kind as Direction;
  const action = actionAt(goal[having].term, label);
  const rule = LABEL_RULES[isSwapped ? 'swapped' : 'paper'][kind];
  const breach = `but the ${having} has ${action} and the ${lacking} does not`;
  return match(goal.judgement)
    .with('subtype', 'supertype', (judgement) =>
      (judgement === 'supertype') === isSwapped
        ? `${rule}, ${breach}`
        : `${rule} (here the right must be the subtype), ${breach}`,
    )
    .with('equivalent', 'dual', () => `the labels must be the same, but only the ${having} has ${action}`)
    .with('safe', () => `error (b): the ${having} may send ${action}, which the ${lacking} cannot receive`)
    .exhaustive();
}

function failedRule(goal: Goal, clash: Clash, isSwapped: boolean): string {
  return match(clash)
    .with({ cause: 'constructors' }, () => constructorRule(goal))
    .with({ cause: 'role' }, () => roleRule(goal))
    .with({ cause: 'label' }, ({ label, onlyOn }) => labelRule(goal, label, onlyOn, isSwapped))
    .with(
      { cause: 'payload' },
      ({ label }) => `${stepText({ label }, goal)} carries something on one side only`,
    )
    .exhaustive();
}

export const placeOf = (steps: readonly string[]): string =>
  steps.length > 0 ? `after ${abridged(steps, ', ')}` : 'at the start';

/** Two lines: where the path leads, and the rule that fails there. `isSwapped` is for subtyping alone. */
export function explainClash(comparison: Comparison, path: readonly Step[], isSwapped = false): string[] {
  const { left, right } = comparison;
  const asGiven: Comparison = isSwapped
    ? { ...comparison, left: right, right: left, judgement: 'supertype' }
    : comparison;
  const { goals, clash } = followPath(asGiven, path);
  const last = goals[goals.length - 1];
  if (!clash) return [];
  const place = placeOf(path.map((step, index) => stepText(step, goals[index])));
  return [
    `${place}, the left is ${outline(last.left.term)} and the right is ${outline(last.right.term)}`,
    failedRule(last, clash, isSwapped),
  ];
}

/** Follows failed facts down to one that fails by itself. Each rests on earlier ones, so this ends. */
export function explainFailedFacts(question: Pair, facts: readonly (readonly [number, number])[]): string[] {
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
